//! Writes the data of the mask engine.

use super::byte_string;
use super::perfect_hash::PerfectHash;
use crate::collect::{Collect, PushAll};
use crate::plan::Plan;
use crate::plan::masks::{HARD, Masks};

/// The data in the run time's `MaskRules`, which describes each field.
#[allow(missing_docs)]
pub struct MaskData {
    pub classes: [u8; 128],
    pub quote: u8,
    pub keeps_space: bool,
    pub caseless: bool,
    pub seed: u64,
    pub shifts: Vec<u8>,
    pub keys: Vec<u8>,
    pub codes: Vec<u8>,
}

impl MaskData {
    /// By mode; or empty, if the lexer has no use for masks.
    pub fn of(plan: &Plan) -> Vec<Option<Self>> {
        let modes = plan.masks.iter();
        modes.map(|masks| Self::new(masks.as_ref()?)).collect_vec()
    }

    /// `None` if no perfect hash is found.
    fn new(masks: &Masks) -> Option<Self> {
        let numbers = masks.keys.iter().map(|&(key, _)| key.into()).collect_vec();
        let hash = PerfectHash::sparse(&numbers).or_else(|| PerfectHash::new(&numbers))?;
        let (mut keys, mut codes) = (Vec::new(), masks.by_first_byte.to_vec());
        codes.resize(256, HARD);
        for slot in hash.slots {
            // Eight NULs may be taken for an empty slot, and are then hard.
            let (key, code) = slot.map_or((0, HARD), |it| masks.keys[it]);
            keys.push_all(key.to_le_bytes());
            codes.push(code);
        }
        let codes = codes.iter().map(|&code| (code as u16).to_le_bytes());
        Some(Self {
            classes: masks.classes.table,
            quote: masks.classes.quote.unwrap_or(u8::MAX),
            keeps_space: masks.classes.keeps_space,
            caseless: masks.classes.caseless,
            seed: hash.seeds[0],
            shifts: hash.shifts,
            keys,
            codes: codes.collect_vec().into_flattened(),
        })
    }

    /// An expression for the `MaskRules`. Its large tables are statics, since each unit of compilation
    /// would have a copy of a constant.
    pub(super) fn expression(&self, core: &str) -> String {
        let [classes, shifts, keys, codes] =
            [&self.classes[..], &self.shifts, &self.keys, &self.codes].map(byte_string);
        let [key_bytes, code_bytes] = [&self.keys, &self.codes].map(|it| super::number(it.len()));
        format!(
            "{{ static KEYS: [{core}::primitive::u8; {key_bytes}] = *{keys};
            static CODES: [{core}::primitive::u8; {code_bytes}] = *{codes};
            rt::MaskRules {{
                classes: {classes}, quote: {}, keeps_space: {}, caseless: {}, seed: {},
                shifts: rt::chunks({shifts}), keys: rt::chunks(&KEYS), codes: rt::chunks(&CODES),
            }} }}",
            self.quote,
            self.keeps_space,
            self.caseless,
            super::number(self.seed),
        )
    }
}
