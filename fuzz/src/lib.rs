//! Makes a function of bytes into a program. Under `scripts/fuzz` that is a libFuzzer target; built
//! as usual, it runs the function on each file that is named, to reproduce a finding.

/// Defines the program's entry. It needs `#![cfg_attr(fuzzing, no_main)]`.
#[macro_export]
macro_rules! target {
    ($test:ident) => {
        #[cfg(fuzzing)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn LLVMFuzzerTestOneInput(data: *const u8, size: usize) -> i32 {
            // SAFETY: libFuzzer passes an allocation of `size` bytes that outlives the call.
            $test(unsafe { std::slice::from_raw_parts(data, size) });
            0
        }

        #[cfg(not(fuzzing))]
        fn main() {
            for file in std::env::args_os().skip(1) {
                $test(&std::fs::read(file).expect("a file to test"));
            }
        }
    };
}
