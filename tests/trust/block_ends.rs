/// Where the first blocks of lanes end, while nothing makes the lanes rest. A unit test of the run
/// time checks these.
const BLOCK_ENDS: [usize; 3] = [512 + 1088, 1600 + 4160, 5760 + 16_384];
