//! Copies a tree of `syn` into the example's type. `None` means that it uses syntax outside the example's subset.

use quote::ToTokens;
use syn::{GenericArgument, Pat, PathArguments, PointerMutability, RangeLimits, ReturnType, Stmt};

use crate::tree::{Block, Else, Entry, Expr, Member, Node, Parameter, Path, Segment, Type};

pub fn expr(source: &syn::Expr) -> Option<Node> {
    use syn::Expr as Syn;
    Some(Box::new(match source {
        Syn::Paren(e) => *expr(&e.expr)?,
        Syn::Lit(e) => Expr::Literal(e.to_token_stream().to_string()),
        Syn::Path(e) if e.qself.is_none() => Expr::Path(path(&e.path)?),
        Syn::Infer(_) => Expr::Underscore,
        Syn::Tuple(e) => Expr::Tuple(all(&e.elems, expr)?),
        Syn::Array(e) => Expr::Array(all(&e.elems, expr)?),
        Syn::Repeat(e) => Expr::Repeat { element: expr(&e.expr)?, length: expr(&e.len)? },
        Syn::Struct(e) if e.qself.is_none() => {
            let mut entries = all(&e.fields, entry)?;
            if e.dot2_token.is_some() {
                entries.push(Entry::Base(optional(e.rest.as_deref(), expr)?));
            }
            Expr::Struct(path(&e.path)?, entries)
        }
        Syn::If(e) => {
            let otherwise = optional(e.else_branch.as_ref(), |(_, branch)| match &**branch {
                Syn::Block(branch) => block(&branch.block).map(Else::Block),
                branch => expr(branch).map(Else::If),
            })?;
            Expr::If { condition: expr(&e.cond)?, then: block(&e.then_branch)?, otherwise }
        }
        Syn::Closure(e) if is_plain(e) => {
            Expr::Closure { moves: e.capture.is_some(), parameters: all(&e.inputs, parameter)?, body: expr(&e.body)? }
        }
        Syn::Return(e) => Expr::Return(optional(e.expr.as_deref(), expr)?),
        Syn::Call(e) => Expr::Call(expr(&e.func)?, all(&e.args, expr)?),
        Syn::MethodCall(e) => {
            let generics = optional(e.turbofish.as_ref(), generics)?;
            Expr::Method(expr(&e.receiver)?, Segment { name: e.method.clone(), generics }, all(&e.args, expr)?)
        }
        Syn::Field(e) => Expr::Field(expr(&e.base)?, member(&e.member)),
        Syn::Index(e) => Expr::Index(expr(&e.expr)?, expr(&e.index)?),
        Syn::Await(e) => Expr::Await(expr(&e.base)?),
        Syn::Try(e) => Expr::Try(expr(&e.expr)?),
        Syn::Unary(e) => Expr::Unary(spelling(e.op), expr(&e.expr)?),
        Syn::Reference(e) => Expr::Unary(if e.mutability.is_some() { "&mut " } else { "&" }, expr(&e.expr)?),
        Syn::RawAddr(e) => Expr::Unary(if is_mut(&e.mutability) { "&raw mut " } else { "&raw const " }, expr(&e.expr)?),
        Syn::Cast(e) => Expr::Cast(expr(&e.expr)?, ty(&e.ty)?.into()),
        Syn::Binary(e) => Expr::Binary(expr(&e.left)?, spelling(e.op), expr(&e.right)?),
        Syn::Assign(e) => Expr::Binary(expr(&e.left)?, "=", expr(&e.right)?),
        Syn::Range(e) => {
            let op = if matches!(e.limits, RangeLimits::Closed(_)) { "..=" } else { ".." };
            Expr::Range(optional(e.start.as_deref(), expr)?, op, optional(e.end.as_deref(), expr)?)
        }
        _ => return None,
    }))
}

fn all<S, T>(sources: impl IntoIterator<Item = S>, copy: impl Fn(S) -> Option<T>) -> Option<Vec<T>> {
    sources.into_iter().map(copy).collect()
}

fn optional<S, T>(source: Option<S>, copy: impl Fn(S) -> Option<T>) -> Option<Option<T>> {
    source.map_or(Some(None), |source| copy(source).map(Some))
}

fn spelling(operator: impl ToTokens) -> &'static str {
    operator.to_token_stream().to_string().leak()
}

fn is_plain(closure: &syn::ExprClosure) -> bool {
    let has_qualifier = closure.lifetimes.is_some() || closure.constness.is_some() || closure.asyncness.is_some();
    !has_qualifier && matches!(closure.output, ReturnType::Default)
}

fn is_mut(mutability: &PointerMutability) -> bool {
    matches!(mutability, PointerMutability::Mut(_))
}

fn block(source: &syn::Block) -> Option<Block> {
    match &source.stmts[..] {
        [] => Some(None),
        [Stmt::Expr(only, None)] => {
            let continues_an_if =
                !matches!(only, syn::Expr::If(_)) && only.to_token_stream().to_string().starts_with("if ");
            expr(only).filter(|_| !continues_an_if).map(Some)
        }
        _ => None,
    }
}

fn member(source: &syn::Member) -> Member {
    match source {
        syn::Member::Named(name) => Member::Named(name.clone()),
        syn::Member::Unnamed(index) => Member::Index(index.index),
    }
}

fn entry(source: &syn::FieldValue) -> Option<Entry> {
    Some(match member(&source.member) {
        Member::Named(name) if source.colon_token.is_none() => Entry::Shorthand(name),
        member => Entry::Field(member, expr(&source.expr)?),
    })
}

fn parameter(source: &Pat) -> Option<Parameter> {
    match source {
        Pat::Wild(_) => Some(Parameter { mutable: false, name: None, ty: None }),
        Pat::Ident(p) if p.by_ref.is_none() && p.subpat.is_none() && p.ident != "self" => {
            Some(Parameter { mutable: p.mutability.is_some(), name: Some(p.ident.clone()), ty: None })
        }
        Pat::Type(p) => Some(Parameter { ty: Some(ty(&p.ty)?.into()), ..parameter(&p.pat)? }),
        _ => None,
    }
}

fn path(source: &syn::Path) -> Option<Path> {
    let segments = all(&source.segments, |segment| {
        let generics = match &segment.arguments {
            PathArguments::None => None,
            PathArguments::AngleBracketed(arguments) => Some(generics(arguments)?),
            PathArguments::Parenthesized(_) => return None,
        };
        Some(Segment { name: segment.ident.clone(), generics })
    })?;
    Some(Path { global: source.leading_colon.is_some(), segments })
}

fn generics(source: &syn::AngleBracketedGenericArguments) -> Option<Vec<Type>> {
    all(&source.args, |argument| if let GenericArgument::Type(argument) = argument { ty(argument) } else { None })
}

fn ty(source: &syn::Type) -> Option<Type> {
    use syn::Type as Syn;
    Some(match source {
        Syn::Paren(t) => ty(&t.elem)?,
        Syn::Path(t) if t.qself.is_none() => Type::Path(path(&t.path)?),
        Syn::Infer(_) => Type::Underscore,
        Syn::Reference(t) if t.lifetime.is_none() => {
            Type::Pointer(if t.mutability.is_some() { "&mut " } else { "&" }, ty(&t.elem)?.into())
        }
        Syn::Ptr(t) => Type::Pointer(if is_mut(&t.mutability) { "*mut " } else { "*const " }, ty(&t.elem)?.into()),
        Syn::Tuple(t) => Type::Tuple(all(&t.elems, ty)?),
        Syn::Slice(t) => Type::Slice(ty(&t.elem)?.into()),
        Syn::Array(t) => Type::Array(ty(&t.elem)?.into(), expr(&t.len)?),
        _ => return None,
    })
}
