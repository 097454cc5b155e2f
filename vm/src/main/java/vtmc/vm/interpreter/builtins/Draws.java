package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.random.Continuous;
import vtmc.vm.random.Discrete;
import vtmc.vm.random.Generator;
import vtmc.vm.random.Key;

/** Random streams. */
final class Draws {

  @FunctionalInterface
  private interface Sampler {
    @Nullable Object draw(Generator generator, Access access, Arguments arguments);
  }

  private Draws() {}

  static Operation newStream(Expr.BuiltinCall call) {
    return call.arguments().getFirst().type() == Basic.STRING
        ? (frame, a) -> new StreamObject(Key.stream(Site.world(frame).seed(), a.text(0)))
        : (frame, a) -> new StreamObject(Key.stream(Site.world(frame).seed(), a.integer(0)));
  }

  static Operation of(Expr.BuiltinCall call, Site site) {
    Sampler sampler = sampler(call);
    boolean own = call.arguments().getFirst() instanceof Expr.OwnStream;
    if (own && !site.isInTree()) {
      return (frame, arguments) -> {
        Context context = Site.context(frame);
        Generator generator = context.generator();
        Object drawn = sampler.draw(generator, site.access(frame), arguments);
        context.keep(generator);
        return drawn;
      };
    }
    return (frame, arguments) -> {
      Access access = site.access(frame);
      StreamObject stream =
          own ? Site.context(frame).tree().stream() : arguments.get(0, StreamObject.class);
      Generator generator = stream.generator(access);
      Object drawn = sampler.draw(generator, access, arguments);
      stream.keep(access, generator);
      return drawn;
    };
  }

  private static Sampler sampler(Expr.BuiltinCall call) {
    return switch (call.builtin()) {
      case STREAM_RANDOM -> (g, _, _) -> g.nextDouble();
      case STREAM_UNIFORM -> (g, _, a) -> Continuous.uniform(g, a.real(1), a.real(2));
      case STREAM_EXPONENTIAL -> (g, _, a) -> Continuous.exponential(g, a.real(1));
      case STREAM_NORMAL -> (g, _, a) -> Continuous.normal(g, a.real(1), a.real(2));
      case STREAM_LOGNORMAL -> (g, _, a) -> Continuous.lognormal(g, a.real(1), a.real(2));
      case STREAM_TRIANGULAR ->
          (g, _, a) -> Continuous.triangular(g, a.real(1), a.real(2), a.real(3));
      case STREAM_GAMMA -> (g, _, a) -> Continuous.gamma(g, a.real(1), a.real(2));
      case STREAM_ERLANG -> (g, _, a) -> Continuous.erlang(g, a.integer(1), a.real(2));
      case STREAM_WEIBULL -> (g, _, a) -> Continuous.weibull(g, a.real(1), a.real(2));
      case STREAM_BETA -> (g, _, a) -> Continuous.beta(g, a.real(1), a.real(2));
      case STREAM_PARETO -> (g, _, a) -> Continuous.pareto(g, a.real(1), a.real(2));
      case STREAM_BERNOULLI -> (g, _, a) -> Discrete.bernoulli(g, a.real(1));
      case STREAM_POISSON -> (g, _, a) -> Discrete.poisson(g, a.real(1));
      case STREAM_BINOMIAL -> (g, _, a) -> Discrete.binomial(g, a.integer(1), a.real(2));
      case STREAM_GEOMETRIC -> (g, _, a) -> Discrete.geometric(g, a.real(1));
      case STREAM_RANDINT ->
          (g, _, a) -> {
            Range range = a.get(1, Range.class);
            return Discrete.randint(g, range.from(), range.to(), range.inclusive());
          };
      default -> overList(call.builtin(), (Type.ListOf) call.arguments().getLast().type());
    };
  }

  private static Sampler overList(Builtin builtin, Type.ListOf type) {
    Kind kind = Kind.of(type.element());
    return switch (builtin) {
      case STREAM_CHOICE ->
          (g, access, a) ->
              a.list(1).get(access, kind, Discrete.choice(g, a.list(1).length(access)));
      case STREAM_WEIGHTED ->
          (g, access, a) -> (long) Discrete.weighted(g, a.list(1).floats(access, kind));
      case STREAM_SHUFFLE ->
          (g, access, a) -> {
            shuffle(g, access, kind, a.list(1));
            return null;
          };
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void shuffle(Generator generator, Access access, Kind kind, ListObject list) {
    for (int i = list.length(access) - 1; i > 0; i--) {
      int other = (int) Discrete.below(generator, i + 1L);
      Object element = list.get(access, kind, i);
      list.set(access, kind, i, list.get(access, kind, other));
      list.set(access, kind, other, element);
    }
  }
}
