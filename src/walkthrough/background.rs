//! Slow results, worked out off the drawing thread and remembered.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard};

pub type Job = Box<dyn FnOnce() + Send>;

/// How the host does work that a frame cannot wait for. It draws again when there are results.
pub trait Background: Send + Sync {
    fn submit(&self, job: Job);

    /// Each frame asks anew for what it lacks, so what the last one asked for can go.
    fn forget_waiting(&self);
}

/// The default has no background, and does each job on the spot.
#[derive(Clone, Default)]
pub struct Worker(pub Option<Arc<dyn Background>>);

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("a panic on any thread ends the program")
}

pub struct Memo<K, V> {
    worker: Worker,
    known: Arc<Mutex<HashMap<K, V>>>,
}

impl<K: Clone + Eq + Hash + Send + 'static, V: Clone + Send + 'static> Memo<K, V> {
    const CAPACITY: usize = 4096;

    pub fn new(worker: &Worker) -> Self {
        Self { worker: worker.clone(), known: Arc::default() }
    }

    /// The value for `key`, or `None` while the worker is still at it. A `quick` one is never put off.
    pub fn get(
        &self,
        key: K,
        quick: bool,
        compute: impl FnOnce() -> V + Send + 'static,
    ) -> Option<V> {
        if let Some(value) = locked(&self.known).get(&key) {
            return Some(value.clone());
        }
        let known = self.known.clone();
        let wanted = key.clone();
        let job = move || {
            if !locked(&known).contains_key(&wanted) {
                let value = compute();
                let mut known = locked(&known);
                if known.len() >= Self::CAPACITY {
                    known.clear();
                }
                known.insert(wanted, value);
            }
        };
        match &self.worker.0 {
            Some(background) if !quick => {
                background.submit(Box::new(job));
                None
            }
            _ => {
                job();
                locked(&self.known).get(&key).cloned()
            }
        }
    }
}
