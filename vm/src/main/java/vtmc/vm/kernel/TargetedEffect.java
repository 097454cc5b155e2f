package vtmc.vm.kernel;

/**
 * An effect that changes nothing but its target, reads nothing that others change, and never fails.
 */
public abstract class TargetedEffect implements Effect {
  protected final EffectTarget target;

  protected TargetedEffect(EffectTarget target) {
    this.target = target;
  }
}
