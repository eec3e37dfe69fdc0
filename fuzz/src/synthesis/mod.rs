//! Synthesis and evaluation against games that are built letter by letter, and the readers of HOA and AIGER.

mod model;

use arbitrary::{Result, Unstructured};
use model::{Controller, Model, Table, Transition};
use mppg::synthesis::{Evaluation, Mealy, MealyFormat, Specification};
use mppg::{Error, ErrorKind, Options, Value};
use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

/// The value is the letter game's, and the controller is minimal and earns its guarantee in every format.
pub fn equals_the_letter_game(input: &mut Unstructured) -> Result<()> {
    let epsilon = *input.choose(&[None, Some((0, 1)), Some((1, 4)), Some((3, 1))])?;
    let epsilon = epsilon.map(|(numerator, denominator)| Value::new(numerator, denominator).unwrap());
    let (model, options) = (Model::new(input)?, Options::new());
    let (mut specification, value) = (model.specification(input)?, model.value(None));
    assert_eq!(specification.value(&options).unwrap(), value);
    let game = specification.game(&options).unwrap();
    assert_eq!(
        game.compute_values(&options).unwrap().values().unwrap()[game.start().unwrap() as usize],
        value
    );

    specification.set_max_states(5000);
    let mealy = match specification.synthesize(epsilon, &options) {
        Ok(Some(mealy)) => mealy,
        Err(error) if error.kind() == ErrorKind::Limit => return Ok(()),
        Err(error) if error.kind() == ErrorKind::InfiniteMemory && epsilon == Some(0.into()) => return Ok(()),
        Ok(None) if !value.is_finite() => return Ok(()),
        other => panic!("{other:?} for the value {value}"),
    };
    let (controller, guarantee) = (tabulate(&mealy, &model), mealy.guarantee());
    assert!(mealy.value() == value && guarantee.is_finite() && guarantee <= value);
    let loss = value.numerator() * guarantee.denominator() - guarantee.numerator() * value.denominator();
    let loss = Value::new(loss, value.denominator() * guarantee.denominator()).unwrap();
    assert!(epsilon.is_none_or(|epsilon| loss <= epsilon), "{guarantee} for {value}");
    assert_eq!(model.value(Some(&controller)), guarantee);
    assert_eq!(behaviours(&controller, &model), controller.len());
    for format in [MealyFormat::Aiger, MealyFormat::BinaryAiger, MealyFormat::Hoa] {
        let mut file = Vec::new();
        mealy.write(&mut file, format, &options).unwrap();
        let found = specification.evaluate_reader(&file[..], "controller", &options).unwrap();
        assert_eq!((found.value, found.violation, found.warnings), (guarantee, None, vec![]), "{format:?}");
    }
    Ok(())
}

fn letter(bits: &[usize], values: &[bool]) -> usize {
    bits.iter().zip(values).map(|(bit, &value)| usize::from(value) << bit).sum()
}

fn tabulate(mealy: &Mealy, model: &Model) -> Controller {
    let answer = |state, inputs: usize| {
        let values: Vec<_> = model.side(false).iter().map(|bit| inputs >> bit & 1 == 1).collect();
        let (next, outputs) = mealy.step(state, &values).unwrap();
        (inputs, (inputs + letter(&model.side(true), &outputs), next as usize))
    };
    (0..mealy.state_count())
        .map(|state| model.inputs().map(|inputs| answer(state, inputs)).collect())
        .collect()
}

/// How many of the states some inputs tell apart.
fn behaviours(controller: &Controller, model: &Model) -> usize {
    let (mut classes, mut count) = (vec![0; controller.len()], 1);
    loop {
        let mut numbers = HashMap::new();
        let mut class = |row: &HashMap<usize, (usize, usize)>| {
            let signature: Vec<_> =
                model.inputs().map(|inputs| (row[&inputs].0, classes[row[&inputs].1])).collect();
            let next = numbers.len();
            *numbers.entry(signature).or_insert(next)
        };
        classes = controller.iter().map(&mut class).collect();
        if std::mem::replace(&mut count, numbers.len()) == count {
            return count;
        }
    }
}

/// Any circuit and any machine get the value of the letter game, and a violation is a rejected run of theirs.
pub fn evaluates_any_controller(input: &mut Unstructured) -> Result<()> {
    let model = Model::new(input)?;
    let (controller, file) =
        if input.arbitrary()? { circuit(&model, input)? } else { machine(&model, input)? };
    let found =
        model.specification(input)?.evaluate_reader(file.as_bytes(), "controller", &Options::new()).unwrap();
    assert_eq!(found.value, model.value(Some(&controller)), "{file}");
    assert_eq!(found.violation.is_none(), found.value.is_finite());
    let Some(violation) = found.violation else { return Ok(()) };

    let (mut states, mut own, mut recurring, mut loop_start) = (Some(model.start()), 0, 0, None);
    for (place, step) in violation.prefix.iter().chain(&violation.cycle).enumerate() {
        let before = states.take().expect("only the last step may end the run");
        if place == violation.prefix.len() {
            (loop_start, recurring) = (Some((before.clone(), own)), 0);
        }
        let inputs = letter(&model.side(false), &step.inputs);
        let Some(&(whole, next)) = controller[own].get(&inputs) else { continue };
        assert_eq!(whole, inputs + letter(&model.side(true), &step.outputs));
        if let Some((after, sets, _)) = model.step(&before, whole) {
            (states, own, recurring) = (Some(after), next, recurring | sets);
        }
    }
    assert_eq!(states.map(|states| (states, own)), loop_start, "{violation}");
    assert!(violation.cycle.is_empty() || !model.accepts(recurring), "{violation}");
    Ok(())
}

fn machine(model: &Model, input: &mut Unstructured) -> Result<(Controller, String)> {
    let (states, has_gaps) = (input.int_in_range(1..=3)?, input.ratio(1, 8)?);
    let mut controller = vec![HashMap::new(); states];
    let mut table: Table = vec![vec![None; model.letters().len()]; states];
    for (state, inputs) in (0..states).flat_map(|state| model.inputs().map(move |inputs| (state, inputs))) {
        let (letter, target) =
            (inputs + (usize::from(input.arbitrary::<u8>()?) & model.outputs), input.choose_index(states)?);
        if !has_gaps || input.ratio(7, 8)? {
            controller[state].insert(inputs, (letter, target));
            table[state][letter] = Some(Transition { target, sets: 0, weight: 0 });
        }
    }
    Ok((controller, model.hoa(&table, "Acceptance: 0 t", input)?))
}

/// Its gates are written last to first. Its states are its latches' differences from their resets.
fn circuit(model: &Model, input: &mut Unstructured) -> Result<(Controller, String)> {
    let (ins, outs) = (model.side(false), model.side(true));
    let (latches, count): (usize, usize) = (input.int_in_range(0..=3)?, input.int_in_range(0..=6)?);
    let (first, reset) = (1 + ins.len() + latches, input.choose_index(1 << latches)?);
    let mut literals = |len, variables: usize| {
        (0..len).map(|_| input.choose_index(2 * variables)).collect::<Result<Vec<_>>>()
    };
    let gates = (first..first + count).map(|variable| literals(2, variable)).collect::<Result<Vec<_>>>()?;
    let (nexts, outputs) = (literals(latches, first + count)?, literals(outs.len(), first + count)?);

    let mut text = format!("aag {} {} {latches} {} {count}\n", first + count, ins.len(), outs.len());
    let mut line = |line: String| writeln!(text, "{line}").unwrap();
    (1..=ins.len()).for_each(|variable| line(format!("{}", 2 * variable)));
    (0..latches)
        .for_each(|at| line(format!("{} {} {}", 2 * (1 + ins.len() + at), nexts[at], reset >> at & 1)));
    outputs.iter().for_each(|output| line(output.to_string()));
    (0..count).rev().for_each(|at| line(format!("{} {} {}", 2 * (first + at), gates[at][0], gates[at][1])));
    ins.iter().enumerate().for_each(|(place, bit)| line(format!("i{place} p{bit}")));
    outs.iter().enumerate().for_each(|(place, bit)| line(format!("o{place} p{bit}")));

    let answer = |state: usize, inputs: usize| {
        let mut values = vec![false];
        values.extend(
            ins.iter()
                .map(|bit| inputs >> bit & 1 == 1)
                .chain((0..latches).map(|at| (state ^ reset) >> at & 1 == 1)),
        );
        let read = |literals: &[usize], values: &[bool]| -> Vec<_> {
            literals.iter().map(|literal| values[literal / 2] != (literal % 2 == 1)).collect()
        };
        gates.iter().for_each(|gate| values.push(read(gate, &values) == [true; 2]));
        let next = letter(&Vec::from_iter(0..latches), &read(&nexts, &values)) ^ reset;
        (inputs, (inputs + letter(&outs, &read(&outputs, &values)), next))
    };
    Ok((
        (0..1 << latches).map(|state| model.inputs().map(|inputs| answer(state, inputs)).collect()).collect(),
        text,
    ))
}

fn names_its_place(error: &Error) {
    let message = error.to_string();
    let is_placed =
        message.starts_with("input:") || matches!(error.kind(), ErrorKind::Limit | ErrorKind::Overflow);
    assert!(is_placed && !message.contains(char::is_control), "{message}");
}

/// Reads the input as a specification, weighs its names, and synthesises from it.
pub fn read_hoa(input: &mut Unstructured) -> Result<()> {
    let (data, options) = (input.bytes(input.len())?, Options::new());
    let Ok(mut specification) =
        Specification::from_reader(data, "input", &options).inspect_err(names_its_place)
    else {
        return Ok(());
    };
    let names: BTreeSet<_> =
        specification.inputs().chain(specification.outputs()).map(String::from).collect();
    for name in names.iter().take(3) {
        specification
            .add_weight(&format!("!\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")), 1.into())
            .unwrap();
        // Any text may be tried as an expression.
        let _ = specification.add_weight(&format!("({name}"), 2.into());
    }
    specification.set_max_memory(16);
    specification.set_max_states(1000);
    match specification.synthesize(None, &options) {
        Err(error) => names_its_place(&error),
        Ok(None) => {}
        Ok(Some(mealy)) => {
            for format in [MealyFormat::Aiger, MealyFormat::Hoa] {
                let mut file = Vec::new();
                let written = mealy.write(&mut file, format, &options);
                match written.and_then(|()| specification.evaluate_reader(&file[..], "written", &options)) {
                    Ok(found) => assert_eq!(found.value, mealy.guarantee()),
                    Err(error) => assert!(
                        error.kind() == ErrorKind::Limit || error.to_string().contains("AIGER cannot"),
                        "{error}"
                    ),
                }
            }
        }
    }
    Ok(())
}

/// Reads the input as a controller that must grant each request some time.
pub fn read_aiger(input: &mut Unstructured) -> Result<()> {
    let mut specification: Specification =
        r#"HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 1 Inf(0)
        --BODY-- State: 0 {0} [!0 | 1] 0 [0 & !1] 1 State: 1 [1] 0 [!1] 1 --END--"#
            .parse()
            .unwrap();
    specification.add_weight("g", (-1).into()).unwrap();
    specification.set_max_memory(16);
    match specification.evaluate_reader(input.bytes(input.len())?, "input", &Options::new()) {
        Ok(Evaluation { value, violation: Some(_), .. }) => assert_eq!(value, Value::NEG_INFINITY),
        Ok(Evaluation { value, .. }) => assert!(value >= (-1).into() && value < 0.into(), "{value}"),
        Err(error) => names_its_place(&error),
    }
    Ok(())
}
