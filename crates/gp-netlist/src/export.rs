//! Graphviz, C and Verilog.

use crate::{Error, Function, Gate, Netlist, check_name, names, netlist::Signal};

/// A gate in the bitwise operators that C and Verilog share.
fn expression(function: Function, [a, b, c]: [String; 3]) -> String {
    match function {
        Function::Or => format!("{a} | {b}"),
        Function::Xor => format!("{a} ^ {b}"),
        Function::And => format!("{a} & {b}"),
        Function::And2 => format!("{a} & ~{b}"),
        Function::Xnor => format!("~({a} ^ {b})"),
        Function::If => format!("({a} & {b}) | (~{a} & {c})"),
        Function::Not => format!("~{a}"),
    }
}

impl Netlist {
    fn declarations(&self, keyword: &str, operand: impl Fn(&Signal) -> String) -> String {
        let lines = self.gates.iter().enumerate().map(|(gate, Gate(function, arguments))| {
            let arguments = arguments.each_ref().map(&operand);
            format!("    {keyword} t{gate} = {};\n", expression(*function, arguments))
        });
        lines.collect()
    }

    /// A branch-free C function `int name(unsigned long x)`, where `x_i` is bit `i` of `x`.
    pub fn c(&self, name: &str) -> Result<String, Error> {
        names::check_c_name(name)?;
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
        for (gate, Gate(function, arguments)) in self.gates.iter().enumerate().rev() {
            text += &format!("    t{gate} [label=\"{function}\", shape=box];\n");
            let labels = match function {
                Function::If => ["if", "then", "else"],
                Function::And2 => ["", "not", ""],
                _ => [""; 3],
            };
            for (slot, argument) in arguments[..function.arity()].iter().enumerate() {
                text += &edge(&format!("t{gate}"), slot, argument, labels[slot]);
            }
        }
        Ok(text + "}")
    }
}
