// This folder is AssemblyScript. It is compiled once for each variant, with every call inlined, so
// branches on constants cost nothing. A kernel does the work of the threads from `first` to `end`,
// and takes its arguments by name: an array as its address, and a shape as `nameX, nameY, nameZ`.
declare const DIMENSION: i32;
declare const COMPONENTS: i32;
declare const UNIFORM: i32;
