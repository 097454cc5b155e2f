package vtmc.vm.polyglot;

import com.oracle.truffle.api.TruffleLanguage.Env;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.EventContext;
import com.oracle.truffle.api.instrumentation.ExecutionEventListener;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import java.util.ArrayList;
import java.util.List;

/** An instrument that notes calls, which an {@code ExecutionListener} cannot ask for. */
@TruffleInstrument.Registration(id = CallRecorder.ID, services = CallRecorder.Calls.class)
public final class CallRecorder extends TruffleInstrument {
  static final String ID = "call-recorder";

  public record Calls(List<String> ended) {}

  @Override
  protected void onCreate(Env env) {
    Calls calls = new Calls(new ArrayList<>());
    env.registerService(calls);
    env.getInstrumenter()
        .attachExecutionEventListener(
            SourceSectionFilter.newBuilder().tagIs(StandardTags.CallTag.class).build(),
            new ExecutionEventListener() {
              @Override
              public void onEnter(EventContext call, VirtualFrame frame) {}

              @Override
              public void onReturnValue(EventContext call, VirtualFrame frame, Object result) {
                calls
                    .ended()
                    .add(call.getInstrumentedSourceSection().getCharacters() + " gave " + result);
              }

              @Override
              public void onReturnExceptional(
                  EventContext call, VirtualFrame frame, Throwable thrown) {}
            });
  }
}
