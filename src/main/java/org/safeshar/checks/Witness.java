package org.safeshar.checks;

import org.safeshar.model.Check;

/** Hears of an installer's checks and unpackings, which are judged once its run is over. */
public interface Witness {
  /** The script compared a measurement with the sender's value. */
  void checked(Measurement measurement, Check check);

  /** The script holds a file to a digest, and there is no such file. */
  void lacks(String path);

  /** The script unpacks these bytes, which are a tar, zip or cpio archive. */
  void unpacks(Content archive);
}
