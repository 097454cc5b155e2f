package vtmc.vm.interpreter.values;

/** Keeps the fields of a subclass off the cache line of whatever lies before the object. */
public abstract class Padding {
  long before0;
  long before1;
  long before2;
  long before3;
  long before4;
  long before5;
  long before6;

  protected Padding() {}
}
