//! `cargo bench`: the suite `bench`, and a short race against the `pathfinding` crate.

mod peer;

use std::error::Error;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput};
use peer::Race;
use searchlab::{Benchmark, Registry};

fn main() -> Result<(), Box<dyn Error>> {
    let registry = Registry::builtin();
    let benchmarks = searchlab::benchmarks(&registry, "bench")?;
    let mut criterion = Criterion::default()
        .sample_size(20)
        .nresamples(10_000)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .configure_from_args();
    for members in benchmarks.chunk_by(|one, next| one.group() == next.group()) {
        suite_group(&mut criterion, members)?;
    }
    peer_group(&mut criterion);
    criterion.final_summary();
    Ok(())
}

fn suite_group(criterion: &mut Criterion, members: &[Benchmark]) -> Result<(), Box<dyn Error>> {
    let mut group = criterion.benchmark_group(members[0].group());
    group.sampling_mode(SamplingMode::Flat);
    for benchmark in members {
        let search = benchmark.prepare()?;
        group.throughput(Throughput::Elements(search().expanded));
        group.bench_function(benchmark.id(), |bencher| bencher.iter(&search));
    }
    group.finish();
    Ok(())
}

fn peer_group(criterion: &mut Criterion) {
    let board = peer::seeded_boards(1, 100_000).remove(0);
    let races = [
        ("tiles/idastar/manhattan/4x4", Race::tiles("idastar", &board)),
        ("tiles/astar/manhattan/4x4", Race::tiles("astar", &board)),
        ("checkers/bfs/none/16", Race::checkers(16)),
    ];
    let mut group = criterion.benchmark_group("peer");
    group
        .sampling_mode(SamplingMode::Flat)
        .sample_size(10)
        .measurement_time(Duration::from_secs(3));
    for (name, race) in &races {
        let (ours, theirs) = (race.ours(), race.theirs());
        assert_eq!(ours.cost, theirs.cost, "{name}");
        group.throughput(Throughput::Elements(ours.expanded));
        group.bench_function(format!("{name}/searchlab"), |bencher| bencher.iter(|| race.ours()));
        group.throughput(Throughput::Elements(theirs.expanded));
        group.bench_function(format!("{name}/pathfinding"), |bencher| {
            bencher.iter(|| race.theirs())
        });
    }
    group.finish();
}
