package io.resolvent.bench.formula.code;

/** What the code can put on the JVM's stack. */
sealed interface Operand permits Value.Num, Value.Array, Operand.Index, Operand.Whole {
    /** An index in a local variable, with a constant added. */
    record Index(int local, int offset) implements Operand {}

    /** A whole number that is known now. */
    record Whole(int value) implements Operand {}
}
