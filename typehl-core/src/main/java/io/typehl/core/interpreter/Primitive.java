package io.typehl.core.interpreter;

import io.typehl.core.value.HostFunction;
import io.typehl.core.value.Value;

/** A function whose body is Java code. An abort that it gives is placed at the call. */
public interface Primitive extends Value.Function, HostFunction {}
