import org.jspecify.annotations.NullMarked;

/**
 * Unpacks, lists, verifies and writes shell archives without running a shell.
 *
 * <p>The Tika services are registered only for the class path: a {@code provides} clause would make
 * Tika a required module.
 *
 * <p>mime4j has no module name but that of its file, so it is not required by name. On the module
 * path it comes with ANTLR, as all automatic modules do, and the class path serves too.
 */
@SuppressWarnings("requires-automatic") // Several libraries have no module descriptors.
@NullMarked
module org.safeshar {
  requires java.management;
  requires com.github.luben.zstd_jni;
  requires org.antlr.antlr4.runtime;
  requires transitive org.apache.commons.compress;
  requires transitive org.jspecify;
  requires org.tukaani.xz;
  requires static com.fasterxml.jackson.core;
  requires static java.sql;
  requires static java.xml;
  requires static org.apache.commons.cli;
  requires static org.apache.tika.core;

  exports org.safeshar;
  exports org.safeshar.integration;
  exports org.safeshar.model;

  provides org.apache.commons.compress.archivers.ArchiveStreamProvider with
      org.safeshar.integration.SharStreamProvider;
}
