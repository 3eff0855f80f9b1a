//! The memory limit against what is really allocated. It has a binary of its own, with one test,
//! since the allocator counts for the whole process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use searchlab_engine::{Algorithm, Limits, Status};
use searchlab_puzzles::{Checkers, Family, Grids, Pancakes, Random, Tiles, Workshop};

struct Counting;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

// SAFETY: each call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const LIMIT: usize = 2 << 20;
/// For one node's children and the like, which are not counted.
const BUFFERS: usize = 400 << 10;

#[test]
fn no_search_allocates_much_more_than_it_reports() {
    let instances: [(&dyn Family, &str, &str); 4] = [
        (&Pancakes::default(), "200", "gap-3"),
        (&Tiles::default(), "5x5", "manhattan"),
        (&Checkers::default(), "40", "mismatch"),
        (&Grids::grid(), "400x400", "euclidean"),
    ];
    let variants = ["bfs:threads=2", "idastar:threads=2", "idastar:batch=1", "dfs:mark=path"];
    let algorithms = Algorithm::all().chain(variants.map(|name| name.parse().unwrap()));
    let algorithms: Vec<Algorithm> = algorithms.collect();
    let mut stopped = 0;
    for (family, size, heuristic) in instances {
        let statement = family.generate(size, &mut Random::new(1, 0)).unwrap();
        let instance = family.instance(&statement.start, statement.goal.as_deref()).unwrap();
        let prepare = || instance.prepare(Some(heuristic), &Workshop::default()).unwrap();
        let nodes = if family.name() == "pancakes" { 1000 } else { 80_000 };
        let limits = Limits::default().with_memory(LIMIT as u64).with_nodes(nodes);
        for searcher in [prepare(), prepare().without_kernels()] {
            for algorithm in algorithms.iter().filter(|it| instance.supports(it)) {
                // A map's arrays and jumps belong to the map, and are made by its first search.
                searcher.search(algorithm, &Limits::default().with_nodes(1));
                let before = HELD.load(Relaxed);
                PEAK.store(before, Relaxed);
                let answer = searcher.search(algorithm, &limits);
                let (real, reported) = (PEAK.load(Relaxed) - before, answer.counts.peak_bytes);
                let context = format!("{algorithm} on {}: {real} for {reported}", family.name());
                assert!(reported <= LIMIT as u64, "{context}");
                assert!(real <= reported as usize + BUFFERS, "{context}");
                stopped += usize::from(answer.status == Status::MemoryLimit);
            }
        }
    }
    assert!(stopped > 60, "only {stopped} searches met the limit");
}
