package io.typehl.examples.host.steps;

/** The end of a block or loop, to which a break goes. It equals only itself. */
public final class Label {
  private final String name;

  public Label(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }
}
