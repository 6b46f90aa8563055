package org.beamweight.api.stats;

/**
 * One measured property of a beam.
 *
 * @param key its stable name, such as {@code norm_emit_x}
 * @param unit its SI unit; empty for a pure number
 * @param uncertainty the standard error that comes from sampling the beam with so few particles, or NaN
 */
public record Statistic(String key, String unit, double value, double uncertainty) {}
