package org.safeshar.model;

import org.jspecify.annotations.Nullable;

/**
 * One comparison of a measured value with the value that the sender recorded.
 *
 * @param path the file that was measured, as it was named at the time and safe to print, or {@code
 *     (pipe)} or {@code (total)}
 * @param measure what was measured
 * @param expected the sender's value
 * @param actual the measured value, or words for people where there is none to show
 * @param passed whether the two agree
 * @param announced whether the archive only states the value, and safeshar compared it
 * @param location where the archive compares or states the value
 * @param likelyCause what probably changed the file, when the numbers show it
 */
public record Check(
    String path,
    Measure measure,
    String expected,
    String actual,
    boolean passed,
    boolean announced,
    Location location,
    @Nullable String likelyCause) {}
