/**
 * A file in each language, and its definitions as `Owner.name start-end`. The parser must find exactly
 * these. So must the scan, without owners, unless `scanned` says otherwise.
 */
export const SAMPLES = [
  {
    path: "loan.ts",
    text: `import { db } from "./db";
export const LIMIT = 3;
export interface Dated {
  due(): Date;
}
@Entity()
export class Loan {
  days = 0;
  onRenew = () => {};
  @Logged()
  async renew(
    days: number,
  ): Promise<void> {
    const local = 1;
    if (days) {
    }
  }
}
export type Id = string;`,
    parsed: "LIMIT 2-2, Dated 3-5, Dated.due 4-4, Loan 6-18, Loan.onRenew 9-9, Loan.renew 10-17, Id 19-19",
    scanned: "LIMIT 2-2, Dated 3-5, due 4-4, Loan 7-18, onRenew 9-9, renew 11-17, Id 19-19",
  },
  {
    path: "Row.tsx",
    text: `export const Row = ({ id }: Props) => {
  const open = () => show(id);
  return <a onClick={open}>Don't</a>;
};`,
    parsed: "Row 1-4, open 2-2",
  },
  {
    path: "loan.js",
    text: `const fs = require("fs");
Loan.prototype.renew = function () {
};
const fees = {
  late(days) {
    return \`
function quoted() {}\`;
  },
  lost: (book) => book.price,
};
/*
function commented() {}
*/
it("renews", function () {
  const local = /\`/;
});
exports.waive = async () => {};`,
    parsed: "Loan.renew 2-3, fees 4-10, fees.late 5-8, fees.lost 9-9, waive 17-17",
  },
  {
    path: "loan.py",
    text: `LIMIT = 3
class Loan:
    """
def quoted():
    """
    @logged
    def renew(
        self,
    ):
# A comment ends nothing.
        def inner(): pass
        LOCAL = 1

x = 1`,
    parsed: "LIMIT 1-1, Loan 2-12, Loan.renew 6-12, inner 11-11",
    scanned: "LIMIT 1-1, Loan 2-12, renew 7-12, inner 11-11",
  },
  {
    path: "loan.go",
    text: `package loans
import (
\tlog "example/log"
)
const (
\tLimit = 3
)
type Loan[T any] struct {
\tdays int
}
func (l *Loan[T]) Renew() error {
\tvar local = 1
}`,
    parsed: "Limit 6-6, Loan 8-10, Loan.Renew 11-13",
  },
  {
    path: "loan.rs",
    text: `mod fees;
const LIMIT: u8 = 3;
#[derive(Debug)]
pub struct Loan<T>(T);
impl<T> Renew for Loan<T> {
    pub(crate) async fn renew<'a>(&'a self)
    where
        T: Copy,
    {
    }
}`,
    parsed: "LIMIT 2-2, Loan 3-4, Loan.renew 6-10",
    scanned: "LIMIT 2-2, Loan 4-4, renew 6-10",
  },
  {
    path: "Loan.java",
    text: `public class Loan {
  private static final int LIMIT = 3;
  private Date due = today();
  @Override public List<Loan> overdue(int days)
      throws Refusal {
    check(days);
  }
  enum State {
    OPEN(1),
    LATE(2);
  }
}`,
    parsed: "Loan 1-12, Loan.LIMIT 2-2, Loan.overdue 4-7, Loan.State 8-11",
  },
  {
    path: "Loan.kt",
    text: `const val LIMIT = 3
data class Loan(val days: Int) {
  companion object {
    fun open() = Loan(1)
  }
}
fun <T> Loan.renew(by: T) {
  val local = 1
}`,
    parsed: "LIMIT 1-1, Loan 2-6, Loan.open 4-4, Loan.renew 7-9",
  },
  {
    path: "Loan.cs",
    text: `namespace Library
{
    public class Loan
    {
        public int Days { get; set; }
        public async Task<int> Renew<T>(T by)
        {
#if DEBUG
            Check(by);
#endif
        }
    }
}`,
    parsed: "Loan 3-12, Loan.Days 5-5, Loan.Renew 6-11",
  },
  {
    path: "loan.rb",
    text: `module Library
  class Loan < Record
    LIMIT = 3
    def self.late?
      <<~TEXT
def quoted
      TEXT
    rescue Refusal
      false
    end
  end
end`,
    parsed: "Library 1-12, Library.Loan 2-11, Loan.LIMIT 3-3, Loan.late? 4-10",
  },
  {
    path: "Loan.php",
    text: `<?php
final class Loan
{
    const LIMIT = 3;
    public static function renew(int $days): void
    {
    }
}`,
    parsed: "Loan 2-8, Loan.LIMIT 4-4, Loan.renew 5-7",
  },
  {
    path: "Loan.swift",
    text: `public struct Loan {
  init() {}
  var isLate: Bool {
    let local = true
    return local
  }
}
extension Loan {
  mutating func renew(by days: Int) {
  }
}`,
    parsed: "Loan 1-7, Loan.init 2-2, Loan.isLate 3-6, Loan.renew 9-10",
  },
  {
    path: "loan.c",
    text: `#define MAX(a, b) \\
  ((a) > (b) ? (a) : (b))
typedef struct {
  int days;
} loan;
int declared(void);
static char *renew(loan *it,
                   int days)
{
  goto done;
done:
  return 0;
}`,
    parsed: "MAX 1-2, loan 3-5, renew 7-13",
  },
  {
    path: "loan.cpp",
    text: `namespace library {
class Loan : public Record {
public:
  void renew(int days) const;
};
void Loan::renew(int days) const {
  Lock lock(mutex);
}
}`,
    parsed: "Loan 2-5, Loan.renew 4-4, Loan.renew 6-8",
  },
];

export function described(definitions) {
  return definitions
    .map(({ owner, name, start, end }) => `${owner ? `${owner}.` : ""}${name} ${start}-${end}`)
    .join(", ");
}
