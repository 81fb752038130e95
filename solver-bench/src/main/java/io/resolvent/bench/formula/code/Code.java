package io.resolvent.bench.formula.code;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import io.resolvent.bench.formula.code.Value.Array;
import io.resolvent.bench.formula.code.Value.Num;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the bytecode of one {@link Routines}. No text of the user's gets into it, and it can call only that class's helpers. */
final class Code {
    /** The arguments of every routine. */
    static final Num NUMBER = new Num(0, 1);

    static final int IN = 3;
    static final int OUT = 4;

    /** A gigabyte. */
    private static final long MOST_ENTRIES = 1 << 27;

    private static final String PROGRAM = Type.getInternalName(Routines.class);
    private static final Map<String, Integer> ARITHMETIC = Map.of("+", DADD, "-", DSUB, "*", DMUL);

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Integer> sizes = new ArrayList<>();
    private MethodVisitor out;
    private int locals;
    private int numbers;
    private long entries;

    Code() {
        writer.visit(V17, ACC_FINAL, PROGRAM + "Written", null, PROGRAM, null);
        out = writer.visitMethod(0, "<init>", "()V", null, null);
        out.visitVarInsn(ALOAD, 0);
        out.visitMethodInsn(INVOKESPECIAL, PROGRAM, "<init>", "()V", false);
        out.visitInsn(RETURN);
        out.visitMaxs(0, 0);
    }

    /** Overrides one of the program's routines. */
    void routine(String name, Supplier<Num> body) {
        out = writer.visitMethod(ACC_PUBLIC, name, "(D[D[D)D", null, null);
        locals = OUT + 1;
        push(body.get());
        out.visitInsn(DRETURN);
        out.visitMaxs(0, 0);
    }

    /** Makes programs of the finished class, each with arrays of its own. */
    Supplier<Routines> finish() {
        try {
            Constructor<? extends Routines> constructor = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Routines.class)
                    .getDeclaredConstructor();
            int[] lengths = sizes.stream().mapToInt(size -> size).toArray();
            int count = numbers;
            return () -> {
                try {
                    return constructor.newInstance().allocate(count, lengths);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            };
        } catch (MethodTooLargeException e) {
            throw new WrongInput("the formula is too long", e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Reserves a place that lasts from one routine to the next: for a number if the size is 0, and otherwise for a vector. */
    int slot(int size) {
        if (size == 0) {
            return numbers++;
        }
        entries += size;
        Require.that(
                entries <= MOST_ENTRIES,
                "the formula's vectors and matrices would hold over " + MOST_ENTRIES + " numbers");
        sizes.add(size);
        return sizes.size() - 1;
    }

    Num number(int slot) {
        return numberFrom("number", slot);
    }

    Array array(int slot, String name) {
        return arrayFrom(sizes.get(slot), name, "vector", slot);
    }

    /** An array that nothing else writes to. */
    Array scratch(int size) {
        int slot = slot(size);
        return array(slot, "#" + slot);
    }

    /** An index in a local variable, with a constant added. */
    record Index(int local, int offset) {}

    private String push(Object argument) {
        if (argument instanceof Num number) {
            if (number.isKnown()) {
                out.visitLdcInsn(number.constant());
            } else {
                out.visitVarInsn(DLOAD, number.local());
            }
            return "D";
        }
        if (argument instanceof Array array) {
            out.visitVarInsn(ALOAD, array.local());
            return "[D";
        }
        if (argument instanceof Index index) {
            out.visitVarInsn(ILOAD, index.local);
            if (index.offset != 0) {
                out.visitLdcInsn(index.offset);
                out.visitInsn(IADD);
            }
        } else {
            out.visitLdcInsn((Integer) argument);
        }
        return "I";
    }

    private void invoke(String helper, String returns, Object... arguments) {
        out.visitVarInsn(ALOAD, 0);
        StringBuilder descriptor = new StringBuilder("(");
        Arrays.stream(arguments).forEach(argument -> descriptor.append(push(argument)));
        out.visitMethodInsn(INVOKEVIRTUAL, PROGRAM, helper, descriptor + ")" + returns, false);
    }

    void call(String helper, Object... arguments) {
        invoke(helper, "V", arguments);
    }

    Num numberFrom(String helper, Object... arguments) {
        invoke(helper, "D", arguments);
        return popped();
    }

    Array arrayFrom(int size, String name, String helper, Object... arguments) {
        invoke(helper, "[D", arguments);
        out.visitVarInsn(ASTORE, locals);
        return new Array(locals++, size, name);
    }

    private Num popped() {
        out.visitVarInsn(DSTORE, locals);
        locals += 2;
        return new Num(0, locals - 2);
    }

    /** One of {@link Arithmetic}'s operations, which is done now if its operands are known. */
    Num compute(String operation, Num a, Num b) {
        if (a.isKnown() && b.isKnown()) {
            return Num.of(Arithmetic.apply(operation, a.constant(), b.constant()));
        }
        if (operation.equals("*") && (a.is(1) || b.is(1))) {
            return a.is(1) ? b : a;
        }
        if (operation.equals("^") && (b.is(2) || b.is(3))) {
            return compute("*", a, b.is(2) ? a : compute("*", a, a));
        }
        push(a);
        push(b);
        if (ARITHMETIC.containsKey(operation)) {
            out.visitInsn(ARITHMETIC.get(operation));
        } else {
            out.visitMethodInsn(
                    INVOKESTATIC,
                    Type.getInternalName(Arithmetic.class),
                    Arithmetic.methodOf(operation),
                    "(DD)D",
                    false);
        }
        return popped();
    }

    Num entry(Array array, int index) {
        push(array);
        push(new Index(index, 0));
        out.visitInsn(DALOAD);
        return popped();
    }

    void store(Array array, Object index, Num value) {
        push(array);
        push(index);
        push(value);
        out.visitInsn(DASTORE);
    }

    /** Runs a body for each index from one bound to just below another. The body is given the index's local variable. */
    void loop(int from, int to, IntConsumer body) {
        int index = locals++;
        Label top = new Label();
        Label end = new Label();
        push(from);
        out.visitVarInsn(ISTORE, index);
        out.visitLabel(top);
        push(new Index(index, 0));
        push(to);
        out.visitJumpInsn(IF_ICMPGE, end);
        body.accept(index);
        out.visitIincInsn(index, 1);
        out.visitJumpInsn(GOTO, top);
        out.visitLabel(end);
    }

    private void jumpIfZero(Num number, Label target) {
        push(number);
        out.visitInsn(DCONST_0);
        out.visitInsn(DCMPL);
        out.visitJumpInsn(IFEQ, target);
    }

    /** Runs one of two branches, which both give a number or both an array, and returns the local variable that holds it. */
    int choose(Num condition, Supplier<Object> then, Supplier<Object> otherwise) {
        int result = locals;
        locals += 2;
        Label second = new Label();
        Label end = new Label();
        jumpIfZero(condition, second);
        out.visitVarInsn(push(then.get()).equals("D") ? DSTORE : ASTORE, result);
        out.visitJumpInsn(GOTO, end);
        out.visitLabel(second);
        out.visitVarInsn(push(otherwise.get()).equals("D") ? DSTORE : ASTORE, result);
        out.visitLabel(end);
        return result;
    }

    /** Runs a trial until it gives other than 0, and something else between two trials. */
    void repeat(Supplier<Num> trial, Runnable between) {
        Label first = new Label();
        Label retry = new Label();
        Label end = new Label();
        out.visitLabel(first);
        jumpIfZero(trial.get(), retry);
        out.visitJumpInsn(GOTO, end);
        out.visitLabel(retry);
        between.run();
        out.visitJumpInsn(GOTO, first);
        out.visitLabel(end);
    }
}
