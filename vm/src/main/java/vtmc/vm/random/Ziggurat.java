package vtmc.vm.random;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;

/**
 * The standard exponential and normal, by Marsaglia and Tsang's ziggurat method. One word gives
 * both the layer and the place in it, from separate bits. Each density has its own class, so a
 * model computes only the tables that it uses.
 *
 * <p>Layer {@code i} is {@code EDGE[i]} wide and reaches from {@code HEIGHT[i]} up to {@code
 * HEIGHT[i + 1]}. Layer 0 is the base, whose overhang stands for the tail.
 */
final class Ziggurat {
  private static final int LAYERS = 256;

  private Ziggurat() {}

  private static int layer(long word) {
    return (int) word & (LAYERS - 1);
  }

  private static double heightIn(Generator generator, double[] heights, int layer) {
    return heights[layer] + generator.nextDouble() * (heights[layer + 1] - heights[layer]);
  }

  /** The density exp(-x). */
  static final class Exponential {
    private static final double TAIL = 7.69711747013105;
    private static final double AREA = 0.003949659822581556;
    private static final double[] EDGE = new double[LAYERS + 1];
    private static final double[] HEIGHT = new double[LAYERS + 1];

    static {
      EDGE[1] = TAIL;
      HEIGHT[1] = StrictMath.exp(-TAIL);
      EDGE[0] = AREA / HEIGHT[1];
      for (int i = 2; i < LAYERS; i++) {
        HEIGHT[i] = HEIGHT[i - 1] + AREA / EDGE[i - 1];
        EDGE[i] = -StrictMath.log(HEIGHT[i]);
      }
      HEIGHT[LAYERS] = 1;
    }

    private Exponential() {}

    static double next(Generator generator) {
      long word = generator.nextLong();
      int layer = layer(word);
      double x = Generator.fraction(word) * EDGE[layer];
      return x < EDGE[layer + 1] ? x : overhang(generator, layer, x);
    }

    @TruffleBoundary
    private static double overhang(Generator generator, int layer, double x) {
      // The tail has no memory: it is the whole distribution again, moved to the right.
      double shift = 0;
      while (true) {
        if (layer == 0) {
          shift += TAIL;
        } else if (heightIn(generator, HEIGHT, layer) < StrictMath.exp(-x)) {
          return shift + x;
        }
        long word = generator.nextLong();
        layer = layer(word);
        x = Generator.fraction(word) * EDGE[layer];
        if (x < EDGE[layer + 1]) {
          return shift + x;
        }
      }
    }
  }

  /** The density exp(-x * x / 2). */
  static final class Normal {
    private static final double TAIL = 3.654152885361009;
    private static final double AREA = 0.004928673233974658;
    private static final double[] EDGE = new double[LAYERS + 1];
    private static final double[] HEIGHT = new double[LAYERS + 1];

    static {
      EDGE[1] = TAIL;
      HEIGHT[1] = density(TAIL);
      EDGE[0] = AREA / HEIGHT[1];
      for (int i = 2; i < LAYERS; i++) {
        HEIGHT[i] = HEIGHT[i - 1] + AREA / EDGE[i - 1];
        EDGE[i] = Math.sqrt(-2 * StrictMath.log(HEIGHT[i]));
      }
      HEIGHT[LAYERS] = 1;
    }

    private Normal() {}

    static double next(Generator generator) {
      long word = generator.nextLong();
      int layer = layer(word);
      double x = signedFraction(word) * EDGE[layer];
      return Math.abs(x) < EDGE[layer + 1] ? x : overhang(generator, layer, x);
    }

    @TruffleBoundary
    private static double overhang(Generator generator, int layer, double x) {
      while (true) {
        if (layer == 0) {
          return Math.copySign(tail(generator), x);
        }
        if (heightIn(generator, HEIGHT, layer) < density(x)) {
          return x;
        }
        long word = generator.nextLong();
        layer = layer(word);
        x = signedFraction(word) * EDGE[layer];
        if (Math.abs(x) < EDGE[layer + 1]) {
          return x;
        }
      }
    }

    private static double tail(Generator generator) {
      while (true) {
        double excess = Exponential.next(generator) / TAIL;
        if (2 * Exponential.next(generator) > excess * excess) {
          return TAIL + excess;
        }
      }
    }

    /** A word's top 54 bits as a number in [-1, 1). */
    private static double signedFraction(long word) {
      return (double) (word >> 10) * 0x1p-53;
    }

    private static double density(double x) {
      return StrictMath.exp(-0.5 * x * x);
    }
  }
}
