//! Drains a pipe on a thread of its own, and keeps a bounded part of it.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, MutexGuard, mpsc};
use std::time::Duration;

/// How much of each of a solver's two streams a log keeps.
pub(super) const LOG_BYTES: usize = 64 << 10;

pub(super) struct Tail {
    kept: Arc<Mutex<Kept>>,
    /// Disconnects at the end of the pipe.
    end: mpsc::Receiver<()>,
}

#[derive(Default)]
struct Kept {
    bytes: Vec<u8>,
    dropped: usize,
}

impl Tail {
    /// Past `limit` bytes it drops from the middle, and keeps the start and the end.
    pub fn of(mut pipe: impl Read + Send + 'static, limit: usize) -> io::Result<Self> {
        let (kept, (sender, end)) = (Arc::new(Mutex::new(Kept::default())), mpsc::channel());
        let shared = Arc::clone(&kept);
        std::thread::Builder::new().spawn(move || {
            let (_sender, mut buffer) = (sender, vec![0; 1 << 16]);
            while let Ok(read @ 1..) = pipe.read(&mut buffer) {
                let mut kept = shared.lock().expect("no holder panics");
                kept.bytes.extend(&buffer[..read]);
                if kept.bytes.len() > limit {
                    let middle = limit / 2..kept.bytes.len() - limit / 4;
                    kept.dropped += middle.len();
                    kept.bytes.drain(middle);
                }
            }
        })?;
        Ok(Self { kept, end })
    }

    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().expect("no holder panics")
    }

    pub fn has_overflowed(&self) -> bool {
        self.kept().dropped > 0
    }

    /// Waits for the pipe to close, though not for a process that escaped with it.
    pub fn finish(&self) -> &Self {
        _ = self.end.recv_timeout(Duration::from_secs(2));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.kept().bytes.clone()
    }

    pub fn take_log(&self) -> String {
        let Kept { bytes, dropped } = std::mem::take(&mut *self.kept());
        as_log(bytes, dropped)
    }
}

/// At most [`LOG_BYTES`] of the start and the end, from whose middle `dropped` are gone already.
fn as_log(mut bytes: Vec<u8>, dropped: usize) -> String {
    let excess = bytes.len().saturating_sub(LOG_BYTES);
    if dropped + excess > 0 {
        let gap = format!("\n[{} bytes left out]\n", dropped + excess);
        bytes.splice(LOG_BYTES / 2..LOG_BYTES / 2 + excess, gap.into_bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
