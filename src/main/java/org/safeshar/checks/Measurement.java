package org.safeshar.checks;

import org.safeshar.model.Measure;

/**
 * A value that a measuring utility printed.
 *
 * @param subject the content that was measured
 * @param measure what was measured
 * @param value the value as printed, without padding
 */
public record Measurement(Content subject, Measure measure, String value) {}
