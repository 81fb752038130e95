package io.resolvent.kernel.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Chooses the kernels once. They are constants, so that the JIT inlines through the interface. */
public final class Active {
    public static final String PROPERTY = "resolvent.kernels";
    /** The JVM's flag that starts every array on a cache line, for which the packed matrices are laid out. */
    public static final String ALIGNING = "-XX:ObjectAlignmentInBytes=64";

    public static final boolean VECTOR = chooseVector();
    public static final Kernels KERNELS = VECTOR ? new VectorKernels() : new ScalarKernels();
    public static final MatrixKernels MATRIX_KERNELS = VECTOR ? new VectorMatrixKernels() : new ScalarMatrixKernels();

    public static final ImageKernels IMAGE_KERNELS = VECTOR ? new VectorImageKernels() : new ImageKernels();

    private Active() {}

    private static boolean chooseVector() {
        String forced = System.getProperty(PROPERTY, "auto");
        boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        String missing = "the JVM was started without --add-modules jdk.incubator.vector";
        switch (forced) {
            case "scalar" -> {
                return false;
            }
            case "vector" -> {
                if (!present) {
                    throw new IllegalStateException(PROPERTY + "=vector, but " + missing);
                }
                return true;
            }
            case "auto" -> {
                String obstacle = present ? obstacle() : missing;
                if (obstacle != null) {
                    System.getLogger("io.resolvent")
                            .log(System.Logger.Level.WARNING, "Using scalar kernels: " + obstacle);
                }
                return obstacle == null;
            }
            default -> throw new IllegalStateException(PROPERTY + " must be vector, scalar or auto, not " + forced);
        }
    }

    private static @Nullable String obstacle() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return "the JIT's settings cannot be read without the jdk.management module";
        }
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (vm == null) {
                return "this JVM is not HotSpot";
            }
            boolean capped = isOn(vm, "TieredCompilation")
                    && Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4;
            if (capped
                    || !isOn(vm, "UseCompiler")
                    || System.getProperty("java.vm.info", "").contains("emulated-client")) {
                return "the C2 compiler is off, and without it vector code is interpreted";
            }
            if (!isOn(vm, "UseFMA")) {
                return "the processor has no fused multiply-add";
            }
        } catch (IllegalArgumentException e) {
            return "this JVM lacks HotSpot's compiler options";
        }
        return Lanes.COUNT < 2 ? "vectors hold fewer than two doubles" : null;
    }

    private static boolean isOn(HotSpotDiagnosticMXBean vm, String option) {
        return Boolean.parseBoolean(vm.getVMOption(option).getValue());
    }
}
