package io.typehl.core.monitor;

import org.jspecify.annotations.Nullable;

/** One {@code mut} field of a cell, which is a value or a {@link Partial}. */
record Slot(Object cell, int field) {
  // Written out, since the generated methods are slow to link in a cold JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot slot && field == slot.field && cell.equals(slot.cell);
  }

  @Override
  public int hashCode() {
    return cell.hashCode() * 31 + field;
  }
}
