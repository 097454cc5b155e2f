package vtmc.vm.polyglot;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.Option;
import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.instrumentation.ProvidedTags;
import com.oracle.truffle.api.instrumentation.StandardTags;
import java.nio.charset.Charset;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionDescriptors;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;
import org.jspecify.annotations.Nullable;
import vtmc.vm.Settings;
import vtmc.vm.interpreter.nodes.PolyglotBinding;
import vtmc.vm.interpreter.nodes.SourceSections;

/** The language {@code vtm}. Each source is a whole model, and each evaluation a new simulation. */
@TruffleLanguage.Registration(
    id = VtmLanguage.ID,
    name = "vtm",
    implementationName = "vtmc",
    interactive = false,
    defaultMimeType = VtmLanguage.MIME_TYPE,
    characterMimeTypes = VtmLanguage.MIME_TYPE,
    fileTypeDetectors = VtmLanguage.Detector.class)
@ProvidedTags({
  StandardTags.RootTag.class,
  StandardTags.RootBodyTag.class,
  StandardTags.StatementTag.class,
  StandardTags.CallTag.class
})
public final class VtmLanguage extends TruffleLanguage<VtmLanguage.State> {
  static final String ID = "vtm";
  static final String MIME_TYPE = "text/x-vtm";

  @Option(
      name = "seed",
      help = "The seed of all random numbers (default: 1).",
      usageSyntax = "<int>",
      category = OptionCategory.USER,
      stability = OptionStability.STABLE)
  static final OptionKey<Long> SEED = new OptionKey<>(Settings.DEFAULT_SEED);

  private static final ContextReference<State> CURRENT = ContextReference.create(VtmLanguage.class);

  /** What the language keeps for one context. */
  record State(VtmLanguage language, Env env, Bindings bindings) {
    PolyglotBinding polyglot(SourceSections sections, PolyglotBinding.Purpose purpose) {
      return new PolyglotBinding(language, env.getContext(), sections, purpose);
    }
  }

  public VtmLanguage() {}

  /** The state of the context that this thread has entered. */
  static State current() {
    return CURRENT.get(null);
  }

  @Override
  protected State createContext(Env env) {
    return new State(this, env, new Bindings());
  }

  @Override
  protected CallTarget parse(ParsingRequest request) {
    return Evaluation.compile(current(), request.getSource()).getCallTarget();
  }

  @Override
  protected Object getScope(State state) {
    return state.bindings();
  }

  @Override
  protected OptionDescriptors getOptionDescriptors() {
    return new VtmLanguageOptionDescriptors();
  }

  /** Simulations share nothing that changes. */
  @Override
  protected boolean isThreadAccessAllowed(Thread thread, boolean singleThreaded) {
    return true;
  }

  /** Knows a model by the end of its name. */
  public static final class Detector implements TruffleFile.FileTypeDetector {
    public Detector() {}

    @Override
    public @Nullable String findMimeType(TruffleFile file) {
      String name = file.getName();
      return name != null && name.endsWith(".vtm") ? MIME_TYPE : null;
    }

    @Override
    public @Nullable Charset findEncoding(TruffleFile file) {
      return null;
    }
  }
}
