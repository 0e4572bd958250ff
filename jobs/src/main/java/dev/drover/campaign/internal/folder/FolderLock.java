package dev.drover.campaign.internal.folder;

import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;

/** The right of one run to write a campaign's folder. A run that is killed does not keep it. */
interface FolderLock extends AutoCloseable {
  /** Fails if another run has taken the folder over. */
  void check();

  @Override
  void close();

  /**
   * Locks an existing folder: through the operating system where it can, otherwise by a lease.
   *
   * @throws CampaignException if a live run has the lock
   */
  static FolderLock acquire(Location folder) {
    if (folder.isLocal()) {
      try {
        return system(folder);
      } catch (IOException e) {
        // Some network file systems have no locks; a folder that is not writable fails below.
        return Lease.acquire(folder);
      }
    }
    return Lease.acquire(folder);
  }

  static CampaignException busy(Location folder) {
    return new CampaignException(
        folder + " is in use by another run: wait for it to end, or choose another --out");
  }

  private static FolderLock system(Location folder) throws IOException {
    FileChannel channel =
        FileChannel.open(
            folder.child(".lock").localPath(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      throw busy(folder);
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    if (!locked) {
      throw busy(folder);
    }
    return new FolderLock() {
      @Override
      public void check() {
        // The operating system holds the lock for as long as this process lives.
      }

      @Override
      public void close() {
        try {
          channel.close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
