package org.safeshar.output;

import java.util.List;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.Report;

/** A report, the entries that were written for it, why others were not, and the exit code. */
public record Delivered(Report report, List<Entry> written, List<Finding> findings, int exitCode) {}
