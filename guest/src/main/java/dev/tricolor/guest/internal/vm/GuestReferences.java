package dev.tricolor.guest.internal.vm;

import dev.tricolor.runtime.internal.object.ReferenceFields;

/** The referents of a guest's {@code Reference} objects. None of this is a safepoint. */
public record GuestReferences(GuestHeap heap, ReferenceFields fields, int queue) {
  public static GuestReferences of(GuestVm vm) {
    return new GuestReferences(
        vm.heap, new ReferenceFields(vm.heap.objects()), vm.pendingReferences.number());
  }

  public long referent(GuestThread thread, long reference) {
    long slot = fields.referentSlot(heap.address(reference));
    return heap.access().loadWeakly(thread.mutator, reference, slot);
  }

  /** For comparing only: the marker is not told. */
  public long peek(GuestThread thread, long reference) {
    long slot = fields.referentSlot(heap.address(reference));
    return heap.access().peekWeakly(thread.mutator, reference, slot);
  }

  /** For the constructor. */
  public void setReferent(GuestThread thread, long reference, long referent) {
    long address = heap.address(reference);
    heap.memory().storeInt(fields.queueInt(address), queue);
    heap.access().store(thread.mutator, reference, fields.referentSlot(address), referent);
  }
}
