package dev.tricolor.collectors.internal.barriers;

import dev.tricolor.barrier.BarrierProvider;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.internal.barriers.remembering.BitCard;
import dev.tricolor.collectors.internal.barriers.remembering.Card;
import dev.tricolor.collectors.internal.barriers.remembering.CardList;
import dev.tricolor.collectors.internal.barriers.remembering.CondCard;
import dev.tricolor.collectors.internal.barriers.remembering.FieldLog;
import dev.tricolor.collectors.internal.barriers.remembering.HeaderCard;
import dev.tricolor.collectors.internal.barriers.remembering.ObjectSet;
import dev.tricolor.collectors.internal.barriers.remembering.PageMark;
import dev.tricolor.collectors.internal.barriers.remembering.ScanOld;
import dev.tricolor.collectors.internal.barriers.remembering.StoreBuffer;
import dev.tricolor.collectors.internal.barriers.remembering.StoreList;
import dev.tricolor.collectors.internal.barriers.remembering.WordMark;
import java.util.List;

/** The built-in barriers that remember pointers from old objects to young ones. */
public final class RememberingBarriers implements BarrierProvider {
  @Override
  public List<NamedBarrier> barriers() {
    return List.of(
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
            ScanOld.class));
  }
}
