module consumer {
  requires io.typehl.api;
}
