package org.safeshar.commands;

import org.jspecify.annotations.Nullable;
import org.safeshar.commands.archives.CpioCommand;
import org.safeshar.commands.archives.TarCommand;
import org.safeshar.commands.archives.Unzip;
import org.safeshar.commands.awk.Awk;
import org.safeshar.commands.basic.Date;
import org.safeshar.commands.basic.Echo;
import org.safeshar.commands.basic.Expr;
import org.safeshar.commands.basic.Printf;
import org.safeshar.commands.basic.Sleep;
import org.safeshar.commands.basic.TrueOrFalse;
import org.safeshar.commands.dump.Od;
import org.safeshar.commands.dump.Xxd;
import org.safeshar.commands.encoding.Base32Command;
import org.safeshar.commands.encoding.Base64Command;
import org.safeshar.commands.encoding.Compressor;
import org.safeshar.commands.encoding.Uudecode;
import org.safeshar.commands.files.Basename;
import org.safeshar.commands.files.Chmod;
import org.safeshar.commands.files.Chown;
import org.safeshar.commands.files.Cp;
import org.safeshar.commands.files.Dd;
import org.safeshar.commands.files.Dirname;
import org.safeshar.commands.files.Du;
import org.safeshar.commands.files.Find;
import org.safeshar.commands.files.Install;
import org.safeshar.commands.files.Ln;
import org.safeshar.commands.files.Ls;
import org.safeshar.commands.files.Mkdir;
import org.safeshar.commands.files.Mknod;
import org.safeshar.commands.files.Mktemp;
import org.safeshar.commands.files.Mv;
import org.safeshar.commands.files.Realpath;
import org.safeshar.commands.files.Rm;
import org.safeshar.commands.files.Rmdir;
import org.safeshar.commands.files.Stat;
import org.safeshar.commands.files.Touch;
import org.safeshar.commands.files.Truncate;
import org.safeshar.commands.files.Unlink;
import org.safeshar.commands.host.Df;
import org.safeshar.commands.host.Getconf;
import org.safeshar.commands.host.Hostname;
import org.safeshar.commands.host.Id;
import org.safeshar.commands.host.Nproc;
import org.safeshar.commands.host.Pager;
import org.safeshar.commands.host.Printenv;
import org.safeshar.commands.host.Sync;
import org.safeshar.commands.host.Tput;
import org.safeshar.commands.host.Tty;
import org.safeshar.commands.host.Uname;
import org.safeshar.commands.measure.Cksum;
import org.safeshar.commands.measure.Cmp;
import org.safeshar.commands.measure.Diff;
import org.safeshar.commands.measure.DigestSum;
import org.safeshar.commands.measure.Openssl;
import org.safeshar.commands.measure.Sum;
import org.safeshar.commands.measure.TestCommand;
import org.safeshar.commands.measure.Wc;
import org.safeshar.commands.programs.Which;
import org.safeshar.commands.programs.Xargs;
import org.safeshar.commands.sed.Gres;
import org.safeshar.commands.sed.Sed;
import org.safeshar.commands.text.Cat;
import org.safeshar.commands.text.Cut;
import org.safeshar.commands.text.Fold;
import org.safeshar.commands.text.Grep;
import org.safeshar.commands.text.Head;
import org.safeshar.commands.text.Paste;
import org.safeshar.commands.text.Rev;
import org.safeshar.commands.text.Seq;
import org.safeshar.commands.text.Sort;
import org.safeshar.commands.text.Tac;
import org.safeshar.commands.text.Tail;
import org.safeshar.commands.text.Tee;
import org.safeshar.commands.text.Tr;
import org.safeshar.commands.text.Uniq;
import org.safeshar.commands.text.Yes;

/** The table of utilities. It is a switch so that only the ones in use are loaded. */
public final class Commands {
  private Commands() {}

  /** Returns the utility with this name, or null if there is none. */
  public static @Nullable Command named(String name) {
    return switch (name) {
      case "awk", "nawk", "gawk", "mawk" -> new Awk();
      case "base64" -> new Base64Command();
      case "basename" -> new Basename();
      case "cat" -> new Cat();
      case "chmod" -> new Chmod();
      case "chown", "chgrp", "chflags" -> new Chown();
      case "cksum" -> new Cksum();
      case "cmp" -> new Cmp();
      case "gzip",
          "gunzip",
          "zcat",
          "gzcat",
          "compress",
          "uncompress",
          "bzip2",
          "bunzip2",
          "bzcat",
          "xz",
          "unxz",
          "xzcat",
          "lzma",
          "unlzma",
          "lzcat",
          "lzip",
          "lz4",
          "unlz4",
          "lz4cat",
          "zstd",
          "unzstd",
          "zstdcat",
          "pigz",
          "unpigz",
          "pbzip2",
          "lbzip2",
          "plzip",
          "pzstd" ->
          new Compressor();
      case "cp" -> new Cp();
      case "cpio" -> new CpioCommand();
      case "cut" -> new Cut();
      case "date" -> new Date();
      case "dd" -> new Dd();
      case "diff" -> new Diff();
      case "md5sum", "sha1sum", "sha224sum", "sha256sum", "sha384sum", "sha512sum", "shasum" ->
          new DigestSum();
      case "dirname" -> new Dirname();
      case "echo" -> new Echo();
      case "expr" -> new Expr();
      case "grep", "egrep", "fgrep" -> new Grep();
      case "gres" -> new Gres();
      case "head" -> new Head();
      case "ln" -> new Ln();
      case "ls" -> new Ls();
      case "mkdir" -> new Mkdir();
      case "mkfifo", "mknod" -> new Mknod();
      case "mktemp" -> new Mktemp();
      case "mv" -> new Mv();
      case "printf" -> new Printf();

      case "rm" -> new Rm();
      case "rmdir" -> new Rmdir();
      case "sed" -> new Sed();
      case "sleep" -> new Sleep();
      case "sort" -> new Sort();
      case "sum" -> new Sum();
      case "tail" -> new Tail();
      case "tar", "gtar" -> new TarCommand();
      case "tee" -> new Tee();
      case "test", "[" -> new TestCommand();
      case "touch" -> new Touch();
      case "tr" -> new Tr();
      case "true", "false" -> new TrueOrFalse();
      case "unzip" -> new Unzip();
      case "uudecode" -> new Uudecode();
      case "wc" -> new Wc();
      default -> null;
    };
  }

  /** Returns the utility with this name on the make-believe machine, which has more, or null. */
  public static @Nullable Command onMachine(String name) {
    return switch (name) {
      case "base32" -> new Base32Command();
      case "df" -> new Df();
      case "du" -> new Du();
      case "find" -> new Find();
      case "fold" -> new Fold();
      case "getconf" -> new Getconf();
      case "hostname" -> new Hostname();
      case "id", "groups", "logname", "whoami" -> new Id();
      case "install" -> new Install();
      case "more", "less" -> new Pager();
      case "nproc" -> new Nproc();
      case "od" -> new Od();
      case "openssl" -> new Openssl();
      case "paste" -> new Paste();
      case "printenv" -> new Printenv();
      case "readlink", "realpath" -> new Realpath();
      case "rev" -> new Rev();
      case "seq" -> new Seq();
      case "stat" -> new Stat();
      case "sync" -> new Sync();
      case "tac" -> new Tac();
      case "tput", "clear", "stty" -> new Tput();
      case "truncate" -> new Truncate();
      case "tty" -> new Tty();
      case "uname", "arch" -> new Uname();
      case "uniq" -> new Uniq();
      case "unlink" -> new Unlink();
      case "which" -> new Which();
      case "xargs" -> new Xargs();
      case "xxd" -> new Xxd();
      case "yes" -> new Yes();
      default -> named(name);
    };
  }

  /** Returns whether a name is that of a utility which decodes, decompresses or unpacks. */
  public static boolean decodes(String name) {
    return switch (name) {
      case "base32", "base64", "cpio", "tar", "unzip", "uudecode", "xxd" -> true;
      default -> named(name) instanceof Compressor;
    };
  }
}
