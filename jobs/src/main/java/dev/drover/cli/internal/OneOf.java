package dev.drover.cli.internal;

import dev.drover.study.internal.Names;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The enum whose {@linkplain Names names} an option takes, for the shell to complete. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface OneOf {
  Class<? extends Enum<?>> value();
}
