//! Slow results, worked out off the drawing thread and remembered.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

type Job = Box<dyn FnOnce() + Send>;

/// The default has no thread, and does each job on the spot.
#[derive(Clone, Default)]
pub struct Worker(Option<Arc<Queue>>);

#[derive(Default)]
struct Queue {
    jobs: Mutex<VecDeque<Job>>,
    filled: Condvar,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Worker {
    /// Starts a thread that calls `on_results` when there is something new to show.
    pub fn spawn(on_results: impl Fn() + Send + 'static) -> Self {
        const REPORT_EVERY: Duration = Duration::from_millis(50);
        let queue = Arc::new(Queue::default());
        let worker = Self(Some(queue.clone()));
        std::thread::spawn(move || {
            let mut reported = Instant::now();
            loop {
                let waited = queue.filled.wait_while(locked(&queue.jobs), |jobs| jobs.is_empty());
                let next = waited.unwrap_or_else(PoisonError::into_inner).pop_front();
                next.into_iter().for_each(|job| job());
                if locked(&queue.jobs).is_empty() || reported.elapsed() > REPORT_EVERY {
                    on_results();
                    reported = Instant::now();
                }
            }
        });
        worker
    }

    /// Each frame asks anew for what it lacks, so what the last one asked for can go.
    pub fn forget_waiting(&self) {
        self.0.iter().for_each(|queue| locked(&queue.jobs).clear());
    }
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
        let (known, wanted) = (self.known.clone(), key.clone());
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
            Some(queue) if !quick => {
                locked(&queue.jobs).push_back(Box::new(job));
                queue.filled.notify_one();
                None
            }
            _ => {
                job();
                locked(&self.known).get(&key).cloned()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slow_work_happens_on_another_thread_and_is_reported() {
        let (report, reported) = std::sync::mpsc::channel();
        let memo = Memo::new(&Worker::spawn(move || report.send(()).unwrap()));
        let ask = |key, quick| memo.get(key, quick, || std::thread::current().id());
        assert_eq!(ask(1, false), None);
        reported.recv().unwrap();
        assert!(ask(1, false).is_some_and(|thread| thread != std::thread::current().id()));
        assert_eq!(ask(2, true), Some(std::thread::current().id()));
    }
}
