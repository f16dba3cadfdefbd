package org.safeshar.create;

import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How an archive is written. The builder of {@code ArchiveWriter} says what each option means.
 *
 * @param subject the subject, if each part is to be a mail message
 */
public record PackOptions(
    boolean base64,
    boolean compress,
    boolean readableUtf8,
    boolean baseNames,
    boolean followLinks,
    boolean allowSensitive,
    @Nullable Instant latestTime,
    @Nullable String subject,
    String description,
    Predicate<Path> exclude,
    Consumer<String> onEntry,
    Consumer<String> onWarning) {}
