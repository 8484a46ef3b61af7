package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.internal.barriers.combined.OCaml5;
import dev.tricolor.collectors.internal.barriers.combined.V8;
import dev.tricolor.collectors.internal.barriers.counting.CoalescedCount;
import dev.tricolor.collectors.internal.barriers.counting.FieldCoalescing;
import dev.tricolor.collectors.internal.barriers.counting.ImmediateCount;
import dev.tricolor.collectors.internal.barriers.marking.Dijkstra;
import dev.tricolor.collectors.internal.barriers.marking.Hybrid;
import dev.tricolor.collectors.internal.barriers.marking.Riptide;
import dev.tricolor.collectors.internal.barriers.marking.Satb;
import dev.tricolor.collectors.internal.barriers.marking.Steele;
import dev.tricolor.collectors.internal.barriers.moving.Baker;
import dev.tricolor.collectors.internal.barriers.moving.Coloured;
import dev.tricolor.collectors.internal.barriers.moving.ColouredStores;
import dev.tricolor.collectors.internal.barriers.moving.LoadReference;
import dev.tricolor.collectors.internal.barriers.moving.ThroughHandles;
import dev.tricolor.collectors.internal.barriers.remembering.BitCard;
import dev.tricolor.collectors.internal.barriers.remembering.Boundary;
import dev.tricolor.collectors.internal.barriers.remembering.Card;
import dev.tricolor.collectors.internal.barriers.remembering.CardList;
import dev.tricolor.collectors.internal.barriers.remembering.CondCard;
import dev.tricolor.collectors.internal.barriers.remembering.DirtyPages;
import dev.tricolor.collectors.internal.barriers.remembering.FieldLog;
import dev.tricolor.collectors.internal.barriers.remembering.HeaderCard;
import dev.tricolor.collectors.internal.barriers.remembering.ObjectSet;
import dev.tricolor.collectors.internal.barriers.remembering.PageMark;
import dev.tricolor.collectors.internal.barriers.remembering.RegionCard;
import dev.tricolor.collectors.internal.barriers.remembering.ScanOld;
import dev.tricolor.collectors.internal.barriers.remembering.StoreBuffer;
import dev.tricolor.collectors.internal.barriers.remembering.StoreList;
import dev.tricolor.collectors.internal.barriers.remembering.SwappedCards;
import dev.tricolor.collectors.internal.barriers.remembering.WordMark;
import java.util.List;

/**
 * Names the built-in barriers: those that mark, remember, do both, move and count, in that order.
 */
public final class BuiltInBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
        new NamedBarrier("none", "no barrier at all", NoBarrier.class),
        new NamedBarrier(
            "satb",
            "shades the overwritten reference (Yuasa's snapshot at the beginning)",
            Satb.class),
        new NamedBarrier(
            "dijkstra",
            "shades the stored reference (Dijkstra's insertion barrier)",
            Dijkstra.class),
        new NamedBarrier(
            "steele",
            "makes a marked holder of a white reference grey again (Steele)",
            Steele.class),
        new NamedBarrier(
            "hybrid",
            "shades both references, so threads are scanned one by one (Go)",
            Hybrid.class),
        new NamedBarrier(
            "riptide",
            "makes a visited holder grey again, by its cell state (JavaScriptCore)",
            Riptide.class),
        new NamedBarrier("card", "dirties the written slot's card", Card.class),
        new NamedBarrier(
            "cond-card", "dirties the written slot's card unless it is dirty", CondCard.class),
        new NamedBarrier(
            "bit-card",
            "sets the bit of the written slot's card (Wilson and Moher)",
            BitCard.class),
        new NamedBarrier(
            "header-card",
            "dirties the card of the written object's header (Hoelzle)",
            HeaderCard.class),
        new NamedBarrier(
            "word-mark", "marks the written slot and its segment (Sobalvarro)", WordMark.class),
        new NamedBarrier(
            "page-mark", "dirties the written slot's page at its first store", PageMark.class),
        new NamedBarrier(
            "dirty-pages",
            "no barrier: the kernel records the written pages (Xerox PCR)",
            DirtyPages.class),
        new NamedBarrier(
            "boundary",
            "logs an old slot that gains a young reference (Blackburn and Hosking)",
            Boundary.class),
        new NamedBarrier(
            "object-set",
            "remembers old objects that gain a young reference (Ungar)",
            ObjectSet.class),
        new NamedBarrier("store-list", "lists the slot of every store (Appel)", StoreList.class),
        new NamedBarrier(
            "store-buffer",
            "buffers slots, then filters them into a set (Moss)",
            StoreBuffer.class),
        new NamedBarrier(
            "card-list",
            "marks cards, and lists what a scan of them leaves (Hosking and Hudson)",
            CardList.class),
        new NamedBarrier(
            "field-log", "logs an old slot at its first store (Blackburn)", FieldLog.class),
        new NamedBarrier(
            "scan-old",
            "no barrier: every young collection scans the old generation",
            ScanOld.class),
        new NamedBarrier(
            "region-card",
            "dirties and logs the card of a store across regions, for refinement (G1)",
            RegionCard.class),
        new NamedBarrier(
            "swapped-cards",
            "marks one of two card tables while refinement sweeps the other (JEP 522)",
            SwappedCards.class),
        new NamedBarrier(
            "v8", "remembers slots in a set, and shades the stored reference", V8.class),
        new NamedBarrier(
            "ocaml5", "logs old slots, and shades what is erased from them", OCaml5.class),
        new NamedBarrier(
            "load-reference",
            "evacuates what a load finds condemned, and heals the slot (Shenandoah)",
            LoadReference.class),
        new NamedBarrier(
            "coloured",
            "marks or relocates what a load finds with a bad colour, and heals the slot (ZGC)",
            Coloured.class),
        new NamedBarrier(
            "coloured-stores",
            "remaps on loads, and marks and remembers at a slot's first store (generational ZGC)",
            ColouredStores.class),
        new NamedBarrier("baker", "copies what a load finds in from-space (Baker)", Baker.class),
        new NamedBarrier("handles", "finds an object through its handle", ThroughHandles.class),
        new NamedBarrier(
            "immediate-count", "adjusts both counts at every store", ImmediateCount.class),
        new NamedBarrier(
            "coalesced-count",
            "counts only a slot's first and last value between pauses (Levanoni and Petrank)",
            CoalescedCount.class),
        new NamedBarrier(
            "field-coalescing",
            "logs a mature slot and its old value at its first store, to count, mark and remember (LXR)",
            FieldCoalescing.class));
  }
}
