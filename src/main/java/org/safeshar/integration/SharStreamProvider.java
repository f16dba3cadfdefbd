package org.safeshar.integration;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveException;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.ArchiveStreamProvider;
import org.jspecify.annotations.Nullable;

/** Makes the name {@code shar} known to {@code ArchiveStreamFactory}. It is found as a service. */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The interface asks for both.
public final class SharStreamProvider implements ArchiveStreamProvider {
  /** The format's name. */
  public static final String SHAR = "shar";

  /** Makes the provider. */
  public SharStreamProvider() {}

  @Override
  public <I extends ArchiveInputStream<? extends ArchiveEntry>> I createArchiveInputStream(
      String name, InputStream in, @Nullable String encoding) throws ArchiveException {
    requireShar(name);
    return (I) new SharArchiveInputStream(in);
  }

  @Override
  public <O extends ArchiveOutputStream<? extends ArchiveEntry>> O createArchiveOutputStream(
      String name, OutputStream out, @Nullable String encoding) throws ArchiveException {
    requireShar(name);
    return (O) new SharArchiveOutputStream(out);
  }

  private static void requireShar(String name) throws ArchiveException {
    if (!SHAR.equalsIgnoreCase(name)) {
      throw new ArchiveException("not a format of this provider: " + name);
    }
  }

  @Override
  public Set<String> getInputStreamArchiveNames() {
    return Set.of(SHAR);
  }

  @Override
  public Set<String> getOutputStreamArchiveNames() {
    return Set.of(SHAR);
  }
}
