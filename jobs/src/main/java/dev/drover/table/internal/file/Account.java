package dev.drover.table.internal.file;

import org.apache.hadoop.security.UserGroupInformation;

/** The user of this process, who in a container may be a mere number. */
public final class Account {
  /** What the JVM gives for the name and the home of such a user. */
  private static final String UNKNOWN = "?";

  private Account() {}

  /** Gives a nameless user a name, without which Hadoop and Spark do not start. */
  public static synchronized void nameIfUnknown() {
    if (UNKNOWN.equals(System.getProperty("user.name"))) {
      String name = System.getenv().getOrDefault("HADOOP_USER_NAME", "drover");
      System.setProperty("user.name", name);
      UserGroupInformation.setLoginUser(UserGroupInformation.createRemoteUser(name));
    }
  }

  /** Gives a homeless user a home, or the cache of the fonts would go into a folder named "?". */
  public static void houseIfHomeless() {
    if (UNKNOWN.equals(System.getProperty("user.home"))) {
      System.setProperty("user.home", System.getProperty("java.io.tmpdir"));
    }
  }
}
