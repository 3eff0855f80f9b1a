//! Longitude and latitude as x and y.

/// Shortens x, since a degree of longitude is shorter than one of latitude away from the equator.
pub(super) fn narrow(spots: &mut [[f64; 2]], units_per_degree: f64) {
    let mean = spots.iter().map(|spot| spot[1]).sum::<f64>() / spots.len() as f64;
    let latitude = (mean / units_per_degree).to_radians();
    // Rounded, since a cosine's last digits differ between machines and counts must not.
    let narrowing = ((latitude.cos() * 1e3).round() / 1e3).max(0.1);
    for [x, _] in spots {
        *x *= narrowing;
    }
}
