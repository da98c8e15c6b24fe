/// Where the smallest block of lanes ends; and where the first two end in long input, while nothing
/// makes the lanes rest. A unit test of the run time checks these.
const BLOCK_ENDS: [usize; 3] = [256 + 512, 256 + 4096, 4352 + 16_384];
