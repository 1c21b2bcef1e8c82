package glsl

import (
	"fmt"
	"slices"
)

// Error is a fault in the source. Lines and columns count from 1.
type Error struct {
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

type position struct{ line, column int }

// fail abandons the reading; catch turns that into an error.
func (at position) fail(format string, args ...any) {
	panic(&Error{at.line, at.column, fmt.Sprintf(format, args...)})
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

type storage uint8

const (
	storeLocal storage = iota
	// storeTop is declared outside any function of a snippet. It lives in the
	// body, and is handed to the functions that use it.
	storeTop
	storeConstant
	storeUniform
)

type variable struct {
	name    string
	typ     dataType
	storage storage
	// reference marks an out or inout parameter. The two are not told apart:
	// every variable starts at zero, so either reads the same on every GPU.
	reference         bool
	readOnly, written bool
	// value is the initialiser of a const.
	value *expr
	// names is set where the name is that of a struct, which shares its scope with variables.
	names *record
	// missing, if set, says why a pasted shader's input has no value here. Only using it is a fault.
	missing string
}

type exprKind uint8

const (
	exprLiteral exprKind = iota
	exprVariable
	exprUnary
	exprBinary
	exprChoice
	exprConstruct
	exprBuiltin
	exprCall
	exprSwizzle
	exprField
	exprIndex
	// An assignment and the comma operator last only until a snippet is sequenced.
	exprAssign
	exprComma
)

// expr is a typed expression. Every conversion in it is explicit.
type expr struct {
	typ dataType
	at  position
	// text is an operator, a built-in's name, a swizzle, or a literal as written.
	text     string
	args     []*expr
	variable *variable
	function *function
	depth    int
	kind     exprKind
	// postfix marks an assignment that gives its target's old value, and busy an expression that needs statements of its own.
	postfix, busy bool
	// constant says that it is made of numbers alone, plain that every language
	// takes it as a constant, and known that it is a scalar that equals value.
	constant, plain, known bool
	value                  float64
}

type stmtKind uint8

const (
	stmtDeclare stmtKind = iota
	stmtAssign
	stmtCall
	stmtIf
	stmtLoop
	stmtBlock
	stmtReturn
	stmtBreak
	stmtContinue
)

type stmt struct {
	kind     stmtKind
	variable *variable
	// value is an initialiser, what is assigned or returned, a call or a condition.
	target, value *expr
	// compound marks an assignment whose value is `target OP something`.
	compound bool
	// A loop has at most one start, which is a declaration.
	start, step, body, otherwise []*stmt
	// likely, if set, is about how often a loop goes round.
	likely int
	// notes are the comment lines above. An empty one is a blank line.
	notes []string
}

type function struct {
	name    string
	at      position
	result  dataType
	params  []*variable
	body    []*stmt
	defined bool
	// outside marks one that the code round a snippet provides. It keeps its name, and is not written.
	outside bool
	// given marks one that a snippet may define anew, and boxed one whose result is a struct round the array that it returns.
	given, boxed bool
	notes        []string
}

// Unit is checked source.
type Unit struct {
	records   []*record
	constants []*stmt
	uniforms  []*variable
	// functions holds each before its callers.
	functions []*function
}

// walk visits e's operands, then e.
func (e *expr) walk(visit func(*expr)) {
	if e == nil {
		return
	}
	for _, arg := range e.args {
		arg.walk(visit)
	}
	visit(e)
}

// root returns the variable that e is part of, or nil.
func (e *expr) root() *variable {
	for e.kind == exprSwizzle || e.kind == exprField || e.kind == exprIndex {
		e = e.args[0]
	}
	return e.variable
}

func walkStmts(list []*stmt, visit func(*stmt)) {
	for _, s := range list {
		visit(s)
		for _, inner := range [][]*stmt{s.start, s.step, s.body, s.otherwise} {
			walkStmts(inner, visit)
		}
	}
}

func walkExprs(list []*stmt, visit func(*expr)) {
	walkStmts(list, func(s *stmt) {
		s.target.walk(visit)
		s.value.walk(visit)
	})
}

// writes returns the variables that the statements change.
func writes(list []*stmt) map[*variable]bool {
	changed := map[*variable]bool{}
	walkStmts(list, func(s *stmt) {
		if s.kind == stmtAssign {
			changed[s.target.root()] = true
		}
	})
	walkExprs(list, func(e *expr) {
		for _, arg := range e.references() {
			changed[arg.root()] = true
		}
	})
	return changed
}

// references returns the operands that a call or an assignment may change.
func (e *expr) references() (args []*expr) {
	if e.kind == exprAssign {
		return e.args[:1]
	}
	if e.kind == exprCall {
		for i, arg := range e.args {
			if e.function.params[i].reference {
				args = append(args, arg)
			}
		}
	}
	return args
}

// leaves reports whether control never reaches the end of the statements.
func leaves(list []*stmt) bool {
	if len(list) == 0 {
		return false
	}
	switch last := list[len(list)-1]; last.kind {
	case stmtReturn, stmtBreak, stmtContinue:
		return true
	case stmtBlock:
		return leaves(last.body)
	case stmtIf:
		return leaves(last.body) && leaves(last.otherwise)
	}
	return false
}

// has reports whether e or a part of it passes a test.
func (e *expr) has(test func(*expr) bool) bool {
	return e != nil && (test(e) || slices.ContainsFunc(e.args, func(arg *expr) bool { return arg.has(test) }))
}

// jumps reports whether some statements hold one of a kind that leaves them. A loop keeps its own breaks and continues.
func jumps(list []*stmt, kind stmtKind) bool {
	return slices.ContainsFunc(list, func(s *stmt) bool {
		return s.kind == kind || (s.kind != stmtLoop || kind == stmtReturn) && (jumps(s.body, kind) || jumps(s.otherwise, kind))
	})
}

func declare(v *variable, value *expr) *stmt {
	return &stmt{kind: stmtDeclare, variable: v, value: value}
}

func set(v *variable, value *expr) *stmt {
	v.written = true
	return &stmt{kind: stmtAssign, target: use(value.at, v), value: value}
}
