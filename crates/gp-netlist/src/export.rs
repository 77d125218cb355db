//! Graphviz, C and Verilog.

use gp_tree::Function;

use crate::{Error, Netlist, Signal};

/// The keywords of C23, Verilog-2005 and Python, and other names that the output cannot take.
const RESERVED: &str = "alignas alignof always and asm assign auto automatic begin bool break buf \
    bufif0 bufif1 case casex casez cell char cmos config const constexpr continue deassign default \
    defparam design disable do double edge else end endcase endconfig endfunction endgenerate \
    endmodule endprimitive endspecify endtable endtask enum event extern false float for force \
    forever fork function generate genvar goto highz0 highz1 if ifnone incdir include initial \
    inline inout input instance int integer join large liblist library localparam logic long \
    macromodule main medium module nand negedge nmos nor noshowcancelled not notif0 notif1 nullptr \
    or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect \
    pulsestyle_onevent rcmos real realtime reg register release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 scalared short showcancelled signed sizeof small specify specparam \
    static static_assert strong0 strong1 struct supply0 supply1 switch table task thread_local \
    time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg true typedef typeof union unsigned \
    use uwire vectored void volatile wait wand weak0 weak1 while wire wor xnor xor \
    False None True as assert async await class def del elif except finally from global import in \
    is lambda nonlocal pass raise try with yield";

/// Checks that a name is an identifier, and no keyword, in C, Verilog and Python.
pub fn check_name(name: &str) -> Result<(), Error> {
    let fits = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !RESERVED.split(' ').any(|word| word == name);
    if fits { Ok(()) } else { Err(Error::Name(name.to_owned())) }
}

/// A gate in the bitwise operators that C and Verilog share.
fn expression(function: Function, arguments: &[String]) -> String {
    match (function, arguments) {
        (Function::Or, [a, b]) => format!("{a} | {b}"),
        (Function::Xor, [a, b]) => format!("{a} ^ {b}"),
        (Function::And, [a, b]) => format!("{a} & {b}"),
        (Function::And2, [a, b]) => format!("{a} & ~{b}"),
        (Function::Xnor, [a, b]) => format!("~({a} ^ {b})"),
        (Function::If, [a, b, c]) => format!("({a} & {b}) | (~{a} & {c})"),
        (Function::Not, [a]) => format!("~{a}"),
        _ => unreachable!("{function} has no expression"),
    }
}

impl Netlist {
    fn declarations(&self, keyword: &str, operand: impl Fn(&Signal) -> String) -> String {
        let lines = self.gates.iter().enumerate().map(|(gate, (function, arguments))| {
            let arguments: Vec<_> = arguments.iter().map(&operand).collect();
            format!("    {keyword} t{gate} = {};\n", expression(*function, &arguments))
        });
        lines.collect()
    }

    /// A branch-free C function `int name(unsigned long x)`, where `x_i` is bit `i` of `x`.
    pub fn c(&self, name: &str) -> Result<String, Error> {
        check_name(name)?;
        let operand = |signal: &Signal| match signal {
            Signal::Variable(index) => format!("(x >> {index})"),
            Signal::Constant(_) => format!("{signal}UL"),
            Signal::Gate(_) => signal.to_string(),
        };
        let mut body = self.declarations("const unsigned long", operand);
        if self.variables() == 0 {
            body += "    (void)x;\n";
        }
        Ok(format!(
            "/* Variable i is bit i of x. Only bit 0 of each intermediate value counts. */\n\
             int {name}(unsigned long x)\n{{\n{body}    return (int)({} & 1);\n}}",
            operand(&self.output)
        ))
    }

    /// A combinational Verilog module with the input `x[n-1:0]` and the output `y`.
    pub fn verilog(&self, name: &str, n: u32) -> Result<String, Error> {
        check_name(name)?;
        self.check_fits(n)?;
        let operand = |signal: &Signal| match signal {
            Signal::Variable(index) => format!("x[{index}]"),
            Signal::Constant(_) => format!("1'b{signal}"),
            Signal::Gate(_) => signal.to_string(),
        };
        Ok(format!(
            "module {name} (input wire [{}:0] x, output wire y);\n{}    assign y = {};\nendmodule",
            n - 1,
            self.declarations("wire", operand),
            operand(&self.output)
        ))
    }

    /// A Graphviz graph with the output on top and arguments in order from left to right.
    ///
    /// Each use of a variable is a leaf of its own, so a tree is drawn as a tree.
    pub fn graphviz(&self, name: &str) -> Result<String, Error> {
        check_name(name)?;
        let mut text = format!(
            "digraph \"{name}\" {{\n    ordering=out;\n    edge [dir=back];\n    \
             y [label=\"{name}\", shape=plain];\n"
        );
        let edge = |from: &str, slot: usize, to: &Signal, label: &str| {
            let style = if label.is_empty() { String::new() } else { format!(" [label={label}]") };
            match to {
                Signal::Gate(_) => format!("    {from} -> {to}{style};\n"),
                _ => format!(
                    "    {from}_{slot} [label=\"{to}\", shape=circle];\n    \
                     {from} -> {from}_{slot}{style};\n"
                ),
            }
        };
        text += &edge("y", 0, &self.output, "");
        for (gate, (function, arguments)) in self.gates.iter().enumerate().rev() {
            text += &format!("    t{gate} [label=\"{function}\", shape=box];\n");
            let labels = match function {
                Function::If => ["if", "then", "else"],
                Function::And2 => ["", "not", ""],
                _ => [""; 3],
            };
            for (slot, argument) in arguments.iter().enumerate() {
                text += &edge(&format!("t{gate}"), slot, argument, labels[slot]);
            }
        }
        Ok(text + "}")
    }
}
