#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| mppg_fuzz::run("synthesis", data));
