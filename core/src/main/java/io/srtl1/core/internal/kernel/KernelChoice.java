package io.srtl1.core.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Picks a twin, once. An emulated Vector API is a hundred times slower than plain loops. */
public final class KernelChoice {
  private static final @Nullable String OBSTACLE = obstacle();

  static final Kernels KERNELS = OBSTACLE == null ? SimdKernels.create() : new ScalarKernels();
  static final FitKernels FIT_KERNELS =
      OBSTACLE == null ? SimdFitKernels.create() : new ScalarFitKernels();
  static final String DESCRIPTION =
      OBSTACLE == null ? "SIMD, " + SimdKernels.bits() + "-bit vectors" : "scalar, as " + OBSTACLE;

  private KernelChoice() {}

  public static boolean isSimd() {
    return OBSTACLE == null;
  }

  private static @Nullable String obstacle() {
    if ("scalar".equals(System.getProperty("srtl1.kernel"))) {
      return "-Dsrtl1.kernel=scalar is set";
    } else if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return "the JVM was started without --add-modules jdk.incubator.vector";
    } else if (ModuleLayer.boot().findModule("jdk.management").isEmpty()
        || !flag("UseCompiler").equals("true")
        || (flag("TieredCompilation").equals("true") && !flag("TieredStopAtLevel").equals("4"))) {
      return "HotSpot's optimising compiler is not in use";
    } else if (!flag("UseFMA").equals("true")) {
      return "there is no fused multiply-add";
    } else if (SimdKernels.bits() < 128) {
      return "the CPU's vectors are too narrow";
    }
    return null;
  }

  private static String flag(String name) {
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException unknownToThisJvm) {
      return "";
    }
  }
}
