package dev.tricolor.suite.internal.jackson;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.tricolor.suite.internal.Vocabulary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A customer's account: nested objects, collections, enums, decimals and a polymorphic member. */
final class ShopAccount {
  enum PurchaseState {
    OPEN,
    SHIPPED,
    RETURNED
  }

  @JsonProperty long id;
  @JsonProperty String name = "";
  @JsonProperty Map<String, String> preferences = new LinkedHashMap<>();
  @JsonProperty List<Purchase> purchases = new ArrayList<>();

  static ShopAccount generate(Random random, Vocabulary words) {
    ShopAccount account = new ShopAccount();
    account.id = random.nextLong();
    account.name = words.nextWord() + " \"" + words.nextWord() + "\" \u00e9";
    for (int i = random.nextInt(6); i > 0; i--) {
      account.preferences.put(words.nextWord(), words.nextWords(2));
    }
    for (int i = random.nextInt(8); i >= 0; i--) {
      Purchase purchase = new Purchase();
      purchase.state = PurchaseState.values()[random.nextInt(3)];
      purchase.tender =
          random.nextBoolean()
              ? new Voucher(words.nextWord())
              : new Instalments(random.ints(4, 1, 500).toArray());
      for (int j = random.nextInt(6); j >= 0; j--) {
        purchase.lines.add(
            new PurchaseLine(
                words.nextWords(3),
                1 + random.nextInt(9),
                BigDecimal.valueOf(random.nextInt(100_000), 2)));
      }
      account.purchases.add(purchase);
    }
    return account;
  }

  boolean sameAs(ShopAccount other) {
    boolean same =
        id == other.id
            && name.equals(other.name)
            && preferences.equals(other.preferences)
            && purchases.size() == other.purchases.size();
    for (int i = 0; same && i < purchases.size(); i++) {
      same = purchases.get(i).sameAs(other.purchases.get(i));
    }
    return same;
  }

  static final class Purchase {
    @JsonProperty PurchaseState state = PurchaseState.OPEN;
    @JsonProperty Tender tender = new Voucher("");
    @JsonProperty List<PurchaseLine> lines = new ArrayList<>();

    boolean sameAs(Purchase other) {
      boolean same =
          state == other.state && tender.sameAs(other.tender) && lines.size() == other.lines.size();
      for (int i = 0; same && i < lines.size(); i++) {
        same = lines.get(i).sameAs(other.lines.get(i));
      }
      return same;
    }
  }

  static final class PurchaseLine {
    @JsonProperty final String product;
    @JsonProperty final int quantity;
    @JsonProperty final BigDecimal price;

    @JsonCreator
    PurchaseLine(
        @JsonProperty("product") String product,
        @JsonProperty("quantity") int quantity,
        @JsonProperty("price") BigDecimal price) {
      this.product = product;
      this.quantity = quantity;
      this.price = price;
    }

    boolean sameAs(PurchaseLine other) {
      return product.equals(other.product)
          && quantity == other.quantity
          && price.compareTo(other.price) == 0;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  @JsonSubTypes({@JsonSubTypes.Type(Voucher.class), @JsonSubTypes.Type(Instalments.class)})
  interface Tender {
    boolean sameAs(Tender other);
  }

  static final class Voucher implements Tender {
    @JsonProperty final String code;

    @JsonCreator
    Voucher(@JsonProperty("code") String code) {
      this.code = code;
    }

    @Override
    public boolean sameAs(Tender other) {
      return other instanceof Voucher && code.equals(((Voucher) other).code);
    }
  }

  static final class Instalments implements Tender {
    @JsonProperty final int[] amounts;

    @JsonCreator
    Instalments(@JsonProperty("amounts") int[] amounts) {
      this.amounts = amounts;
    }

    @Override
    public boolean sameAs(Tender other) {
      return other instanceof Instalments && Arrays.equals(amounts, ((Instalments) other).amounts);
    }
  }
}
