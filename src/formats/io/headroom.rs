//! Compressors abort where they cannot allocate. So the room that one needs is claimed first, and handed back
//! just before it starts.

use std::io;

pub fn check(mebibytes: usize) -> io::Result<()> {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(mebibytes << 20)?;
    // The compiler would drop an allocation that nothing uses.
    std::hint::black_box(&mut room);
    Ok(())
}
