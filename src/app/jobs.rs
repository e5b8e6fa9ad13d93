//! Slow results, worked out off the drawing thread and remembered.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;
use std::sync::{Arc, Condvar, Mutex, MutexGuard};

type Job = Box<dyn FnOnce() + Send>;

const NOT_POISONED: &str = "a panic on any thread ends the program";

/// The work that a frame could not wait for. The host does it, and draws again when there are results.
#[derive(Default)]
pub struct Queue {
    jobs: Mutex<VecDeque<Job>>,
    filled: Condvar,
}

impl Queue {
    pub fn jobs(&self) -> MutexGuard<'_, VecDeque<Job>> {
        locked(&self.jobs)
    }

    pub fn wait_for_job(&self) -> Job {
        let waited = self.filled.wait_while(self.jobs(), |jobs| jobs.is_empty());
        waited.expect(NOT_POISONED).pop_front().expect("it waited for one")
    }

    fn submit(&self, job: Job) {
        self.jobs().push_back(job);
        self.filled.notify_one();
    }

    /// Each frame asks anew for what it lacks, so what the last one asked for can go.
    pub fn forget_waiting(&self) {
        self.jobs().clear();
    }
}

/// The default has no queue, and does each job on the spot.
#[derive(Clone, Default)]
pub struct Worker(pub Option<Arc<Queue>>);

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect(NOT_POISONED)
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
