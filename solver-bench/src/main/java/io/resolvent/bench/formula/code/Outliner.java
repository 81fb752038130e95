package io.resolvent.bench.formula.code;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Cuts a long routine into several methods, since HotSpot compiles none of over 8,000 bytes. What they share is kept in fields. */
final class Outliner {
    private static final int MOST_BYTES = 7500;
    private static final int PART_BYTES = 2500;
    /** A shorter stretch saves too little to be worth a call. */
    private static final int LEAST_PART_BYTES = 40;

    /** Those that store the arguments, which must stay in the routine. */
    private static final int ENTRY_INSTRUCTIONS = 6;

    private final String owner;
    private final MethodNode routine;
    private final List<MethodNode> methods = new ArrayList<>();

    private Outliner(String owner, MethodNode routine) {
        this.owner = owner;
        this.routine = routine;
        methods.add(routine);
    }

    /** Writes a routine of {@link Code} to its class. */
    static void write(MethodNode routine, String owner, ClassVisitor out) {
        Outliner outliner = new Outliner(owner, routine);
        if (bytes(routine) > MOST_BYTES) {
            outliner.storeArguments();
            // A loop whose body has become calls can move as a whole in the next round.
            for (boolean moved = true; moved && bytes(routine) > MOST_BYTES; ) {
                moved = outliner.outline();
            }
            outliner.placeVariables(out);
        }
        outliner.methods.forEach(method -> method.accept(out));
    }

    private static int bytes(MethodNode method) {
        return Arrays.stream(method.instructions.toArray())
                .mapToInt(Outliner::bytes)
                .sum();
    }

    /** From above: a variable may become a field. */
    private static int bytes(AbstractInsnNode instruction) {
        return switch (instruction.getType()) {
            case AbstractInsnNode.LABEL -> 0;
            case AbstractInsnNode.INSN -> 1;
            case AbstractInsnNode.VAR_INSN -> isStore(instruction) ? 6 : 4;
            default -> 5;
        };
    }

    private static boolean isStore(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= ISTORE && instruction.getOpcode() <= ASTORE;
    }

    /** Each statement that {@link Code} writes leaves the stack empty. */
    private static boolean endsStatement(AbstractInsnNode instruction) {
        return isStore(instruction)
                || instruction.getOpcode() == DASTORE
                || instruction instanceof JumpInsnNode
                || instruction instanceof LabelNode
                || (instruction instanceof MethodInsnNode call && call.desc.endsWith("V"));
    }

    /** Gives the arguments new numbers, beyond all others, so that they can be placed like any variable. */
    private void storeArguments() {
        InsnList entry = new InsnList();
        for (AbstractInsnNode instruction : routine.instructions) {
            if (instruction instanceof VarInsnNode variable && variable.var > 0 && variable.var <= Code.OUT) {
                variable.var += Code.MOST_LOCALS;
            }
        }
        for (int argument : new int[] {Code.NUMBER.local(), Code.IN, Code.OUT}) {
            boolean isNumber = argument == Code.NUMBER.local();
            entry.add(new VarInsnNode(isNumber ? DLOAD : ALOAD, argument));
            entry.add(new VarInsnNode(isNumber ? DSTORE : ASTORE, argument + Code.MOST_LOCALS));
        }
        routine.instructions.insert(entry);
    }

    /** Moves out each stretch of whole statements that no jump enters or leaves. Returns whether there was one. */
    private boolean outline() {
        AbstractInsnNode[] all = routine.instructions.toArray();
        Map<LabelNode, Integer> jumps = new HashMap<>();
        for (AbstractInsnNode instruction : all) {
            if (instruction instanceof JumpInsnNode jump) {
                jumps.merge(jump.label, 1, Integer::sum);
            }
        }
        int before = methods.size();
        for (int from = ENTRY_INSTRUCTIONS; from < all.length; from++) {
            int to = endsStatement(all[from - 1]) ? endOfStretch(all, from, jumps) : from;
            if (to > from) {
                move(all, from, to);
                from = to - 1;
            }
        }
        return methods.size() > before;
    }

    /** Just past the longest stretch that can move; its start if there is none. */
    private static int endOfStretch(AbstractInsnNode[] all, int from, Map<LabelNode, Integer> jumps) {
        // For each label, the jumps to it that have only one end within the stretch.
        Map<LabelNode, Integer> crossing = new HashMap<>();
        int end = from;
        for (int i = from, bytes = 0; i < all.length && bytes < PART_BYTES; i++) {
            bytes += bytes(all[i]);
            if (all[i] instanceof JumpInsnNode jump) {
                crossing.merge(jump.label, -1, Outliner::sumOrNothing);
            } else if (all[i] instanceof LabelNode label && jumps.containsKey(label)) {
                crossing.merge(label, jumps.getOrDefault(label, 0), Outliner::sumOrNothing);
            }
            end = crossing.isEmpty() && endsStatement(all[i]) && bytes >= LEAST_PART_BYTES ? i + 1 : end;
        }
        return end;
    }

    private static @Nullable Integer sumOrNothing(int a, int b) {
        return a + b == 0 ? null : a + b;
    }

    private void move(AbstractInsnNode[] all, int from, int to) {
        MethodNode part = new MethodNode(ACC_FINAL, routine.name + methods.size(), "()V", null, null);
        routine.instructions.insertBefore(all[from], new VarInsnNode(ALOAD, 0));
        routine.instructions.insertBefore(all[from], new MethodInsnNode(INVOKEVIRTUAL, owner, part.name, part.desc));
        for (int i = from; i < to; i++) {
            routine.instructions.remove(all[i]);
            part.instructions.add(all[i]);
        }
        part.instructions.add(new InsnNode(RETURN));
        methods.add(part);
    }

    /** A variable that one method has alone stays local, under a small number. Any other becomes a field. */
    private void placeVariables(ClassVisitor out) {
        Map<Integer, Set<MethodNode>> users = new HashMap<>();
        methods.forEach(method -> variables(method)
                .forEach(variable -> users.computeIfAbsent(variable.var, absent -> new HashSet<>())
                        .add(method)));
        Set<Integer> declared = new HashSet<>();
        for (MethodNode method : methods) {
            Map<Integer, Integer> locals = new HashMap<>();
            for (VarInsnNode variable : variables(method)) {
                if (users.getOrDefault(variable.var, Set.of()).size() == 1) {
                    variable.var = locals.computeIfAbsent(variable.var, absent -> Code.OUT + 1 + 2 * locals.size());
                    continue;
                }
                int load = isStore(variable) ? variable.getOpcode() - ISTORE + ILOAD : variable.getOpcode();
                String type = load == DLOAD ? "D" : load == ILOAD ? "I" : "[D";
                String field = routine.name + "Variable" + variable.var;
                if (declared.add(variable.var)) {
                    out.visitField(0, field, type, null, null);
                }
                method.instructions.insertBefore(variable, access(field, type, isStore(variable)));
                method.instructions.remove(variable);
            }
        }
    }

    private static List<VarInsnNode> variables(MethodNode method) {
        return Arrays.stream(method.instructions.toArray())
                .filter(VarInsnNode.class::isInstance)
                .map(VarInsnNode.class::cast)
                .filter(variable -> variable.var > Code.OUT)
                .toList();
    }

    private InsnList access(String field, String type, boolean stores) {
        InsnList access = new InsnList();
        access.add(new VarInsnNode(ALOAD, 0));
        if (stores) {
            // The object must lie below the value.
            access.add(new InsnNode(type.equals("D") ? DUP_X2 : DUP_X1));
            access.add(new InsnNode(POP));
        }
        access.add(new FieldInsnNode(stores ? PUTFIELD : GETFIELD, owner, field, type));
        return access;
    }
}
