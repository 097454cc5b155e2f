package vtmc.vm.polyglot;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.interop.UnsupportedTypeException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.proxy.ProxyArray;
import vtmc.vm.ListText;
import vtmc.vm.text.Numbers;

/** A context's bindings, which are the values that it gives to params. */
@ExportLibrary(InteropLibrary.class)
final class Bindings implements TruffleObject {
  /** A value, and how it would be typed on a command line. */
  private record Given(Object value, String text) {}

  private final Map<String, Given> params = new LinkedHashMap<>();

  synchronized Map<String, String> typed() {
    Map<String, String> typed = new LinkedHashMap<>();
    params.forEach((name, given) -> typed.put(name, given.text()));
    return typed;
  }

  @ExportMessage
  @TruffleBoundary
  synchronized void writeMember(String name, Object value)
      throws UnsupportedMessageException, UnsupportedTypeException {
    InteropLibrary interop = InteropLibrary.getUncached();
    String text = interop.hasArrayElements(value) ? listText(value) : text(value);
    params.put(name, new Given(value, text));
  }

  private static String listText(Object array)
      throws UnsupportedMessageException, UnsupportedTypeException {
    InteropLibrary interop = InteropLibrary.getUncached();
    List<String> items = new ArrayList<>();
    try {
      for (long i = 0; i < interop.getArraySize(array); i++) {
        items.add(text(interop.readArrayElement(array, i)));
      }
    } catch (InvalidArrayIndexException _) {
      throw UnsupportedTypeException.create(new Object[] {array}, "an element cannot be read");
    }
    return ListText.of(items);
  }

  private static String text(Object value)
      throws UnsupportedMessageException, UnsupportedTypeException {
    InteropLibrary interop = InteropLibrary.getUncached();
    if (interop.isString(value)) {
      return interop.asString(value);
    }
    if (interop.isBoolean(value)) {
      return String.valueOf(interop.asBoolean(value));
    }
    if (interop.fitsInLong(value)) {
      return String.valueOf(interop.asLong(value));
    }
    if (interop.fitsInDouble(value)) {
      return Numbers.shortest(interop.asDouble(value));
    }
    throw UnsupportedTypeException.create(
        new Object[] {value}, "a param takes a number, a boolean, a string or an array of these");
  }

  @ExportMessage
  @TruffleBoundary
  synchronized Object readMember(String name) throws UnknownIdentifierException {
    Given given = params.get(name);
    if (given == null) {
      throw UnknownIdentifierException.create(name);
    }
    return given.value();
  }

  @ExportMessage
  @TruffleBoundary
  synchronized void removeMember(String name) throws UnknownIdentifierException {
    if (params.remove(name) == null) {
      throw UnknownIdentifierException.create(name);
    }
  }

  @ExportMessage(name = "isMemberReadable")
  @ExportMessage(name = "isMemberModifiable")
  @ExportMessage(name = "isMemberRemovable")
  @TruffleBoundary
  synchronized boolean has(String name) {
    return params.containsKey(name);
  }

  @ExportMessage
  boolean isMemberInsertable(String name) {
    return !has(name);
  }

  @ExportMessage
  @TruffleBoundary
  synchronized Object getMembers(boolean includeInternal) {
    return VtmLanguage.current()
        .env()
        .asGuestValue(ProxyArray.fromArray(params.keySet().toArray()));
  }

  @ExportMessage(name = "hasMembers")
  @ExportMessage(name = "isScope")
  @ExportMessage(name = "hasLanguage")
  boolean holds() {
    return true;
  }

  @ExportMessage
  Class<? extends TruffleLanguage<?>> getLanguage() {
    return VtmLanguage.class;
  }

  @ExportMessage
  Object toDisplayString(boolean allowSideEffects) {
    return "params";
  }
}
