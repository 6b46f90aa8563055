package org.beamweight.api.stats;

/**
 * The bunching factor |sum w exp(2 pi i z / wavelength)| / sum w at one wavelength.
 *
 * @since 1.2.0
 */
public record Bunching(double wavelengthMetres, double factor) {}
