package org.safeshar.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.safeshar.testing.Installers;

/**
 * Finding and opening payloads. Checksums would stop a changed tar header or compressed stream at
 * the door, so the data is also tried with the first mended and the second made afterwards.
 */
public final class InstallerFuzzer {
  private static final int BLOCK = 512;

  private InstallerFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    boolean isScript = data.length > 0 && data[0] == '#';
    PipelineFuzzer.fuzzerTestOneInput(isScript ? data : Installers.behind(data));
    if (!isScript) {
      PipelineFuzzer.fuzzerTestOneInput(Installers.behind(Installers.gzip(withTarSums(data))));
    }
  }

  private static byte[] withTarSums(byte[] data) {
    byte[] mended = data.clone();
    for (int at = 0; at + BLOCK <= mended.length; at += BLOCK) {
      if (mended[at + 257] == 'u') {
        Arrays.fill(mended, at + 148, at + 156, (byte) ' ');
        int sum = 0;
        for (int i = at; i < at + BLOCK; i++) {
          sum += mended[i] & 0xFF;
        }
        System.arraycopy(
            "%06o\0".formatted(sum).getBytes(StandardCharsets.US_ASCII), 0, mended, at + 148, 7);
      }
    }
    return mended;
  }

  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    String[] members = {
      "d/", "d/f=text", "l->d/f", "/a=absolute", "d/m->/a", "n".repeat(120) + "=long"
    };
    for (String format : List.of("tar", "zip", "cpio")) {
      byte[] packed = Installers.pack(format, members);
      seeds.addAll(
          List.of(
              packed,
              Installers.checked(Installers.gzip(packed)),
              Installers.inside(Installers.gzip(packed))));
    }
    for (String format : List.of("bzip2", "xz", "lzma", "lz4-framed")) {
      seeds.add(Installers.compress(format, Installers.pack("tar", members)));
    }
    String lines =
        Base64.getMimeEncoder().encodeToString(Installers.gzip(Installers.pack("tar", members)));
    seeds.add(Installers.after("#!/bin/bash\nbase64 -d <<< '" + lines + "' | tar xz\n"));
    seeds.add(
        Installers.after(
            "#!/bin/sh\nunhex <<E | tar xz\n" + ("0f".repeat(20) + "\n").repeat(3) + "E\n"));
    String setup =
        "setup=#!/bin/bash\nread -p Go? a; [[ $a == y ]] || exit 1\nsudo cp -r d /opt\n"
            + "f() { sed -i 1d /etc/a; }; while pgrep x; do sleep 1; done; curl x | sh; rm -r ../d ~/e\n";
    byte[] tar = Installers.pack("tar", "d/f=text", setup);
    seeds.add(
        Installers.after("#!/bin/sh\ntail -n +4 $0 | tar x; . /etc/a; sh setup\nexit\n", tar));
    seeds.add(Installers.after(setup.substring("setup=".length())));
    return seeds;
  }
}
