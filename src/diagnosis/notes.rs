//! Reads a lexer's [`Notes`], whose layout lexgen-abi describes.

use core::ffi::CStr;

use lexgen_abi::Notes;

/// What the generator has noted of a mode, a rule or a state.
#[derive(Clone, Copy, Default)]
pub(super) struct Note<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) closer: Option<&'a str>,
    pub(super) detail: Option<&'a str>,
}

/// The note with `key` among `records`, which are one list of `notes`.
pub(super) fn find<'a>(notes: &Notes<&'a [u8]>, records: &[u8], key: u32) -> Option<Note<'a>> {
    let records: &[[[u8; 4]; 4]] = records.as_chunks().0.as_chunks().0;
    let index = records.binary_search_by_key(&key, |it| u32::from_le_bytes(it[0]));
    let [_, name, closer, detail] = records[index.ok()?].map(|offset| {
        let offset = Some(u32::from_le_bytes(offset)).filter(|&it| it > 0)?;
        let text = CStr::from_bytes_until_nul(notes.texts.get(offset as usize..)?);
        text.ok()?.to_str().ok()
    });
    Some(Note {
        name,
        closer,
        detail,
    })
}

/// Whether `records` has a note with `key`.
pub(super) fn has(records: &[u8], key: u32) -> bool {
    find(&Notes::default(), records, key).is_some()
}
