//! The forms of the breeding screen. Enter confirms each, and Escape leaves it.

use bevy_egui::egui::{self, Align2, Context, DragValue, Key, RichText, TextEdit, Ui};

use crate::breed::{AngleSet, MAX_HERD, MAX_LENGTH, Rules, judge};
use crate::live::breeding::{BreedCommand, Cell};
use crate::monster::{Genome, Shape};
use crate::preset::Words;
use crate::window::theme::{self, ACCENT, ALARM, DIM};

enum Form {
    Genes { text: String, length: usize },
    Keep { name: String },
    Settings { rules: Box<Rules> },
}

/// A form that is open.
pub struct Dialog {
    form: Form,
    frames_open: usize,
}

impl Dialog {
    /// Edits a monster's genes, showing the result as they are typed.
    pub fn genes(cell: &Cell) -> Self {
        let genome = &cell.monster.genome;
        let text = genome.exactly();
        Self { form: Form::Genes { text, length: genome.genes().len() }, frames_open: 0 }
    }

    /// Asks for a preset's name.
    pub fn keep(cell: &Cell) -> Self {
        Self { form: Form::Keep { name: format!("monster-{}", cell.id) }, frames_open: 0 }
    }

    /// Changes the settings.
    pub fn settings(rules: &Rules) -> Self {
        Self { form: Form::Settings { rules: Box::new(rules.clone()) }, frames_open: 0 }
    }

    /// Lays out the form, and says whether it stays open.
    pub fn show(&mut self, context: &Context, send: &mut dyn FnMut(BreedCommand)) -> bool {
        let pressed = |key| context.input(|input| input.key_pressed(key));
        // egui lays a new card out once unseen, and takes no focus there.
        let is_new = self.frames_open < 2;
        self.frames_open += 1;
        let mut is_open = !pressed(Key::Escape);
        let anchor = if let Form::Genes { .. } = self.form {
            Align2::CENTER_BOTTOM
        } else {
            Align2::CENTER_CENTER
        };
        theme::card(context, "dialog", anchor, ACCENT, |ui| {
            let is_typing = context.memory(|memory| memory.focused().is_some());
            let choices = match &mut self.form {
                Form::Genes { text, length } => genes_form(ui, text, *length, is_new, send),
                Form::Keep { name } => {
                    ui.label("Keep as a preset named");
                    line(ui, name, 280.0, is_new, true);
                    Ok(vec![("Keep", BreedCommand::Keep(name.clone()))])
                }
                Form::Settings { rules } => settings_form(ui, rules),
            };
            let takes_enter =
                pressed(Key::Enter) && !(is_typing && matches!(self.form, Form::Settings { .. }));
            ui.horizontal(|ui| {
                for (index, (name, command)) in choices.iter().flatten().enumerate() {
                    if ui.button(*name).clicked() || index == 0 && takes_enter {
                        send(command.clone());
                        is_open = false;
                    }
                }
                is_open &= !ui.button("Cancel").clicked();
                if let Err(reason) = choices {
                    ui.label(RichText::new(reason).color(ALARM));
                }
            });
        });
        if !is_open && matches!(self.form, Form::Genes { .. }) {
            send(BreedCommand::Preview(None));
        }
        is_open
    }
}

/// A form's buttons, or why it cannot be confirmed.
type Choices = Result<Vec<(&'static str, BreedCommand)>, String>;

/// A line of text that keeps the keyboard. Returns whether it changed.
fn line(ui: &mut Ui, text: &mut String, width: f32, is_new: bool, starts_selected: bool) -> bool {
    let mut output = TextEdit::singleline(text).desired_width(width).return_key(None).show(ui);
    if is_new {
        let end = egui::text::CCursor::new(text.chars().count());
        let start = if starts_selected { egui::text::CCursor::new(0) } else { end };
        output.state.cursor.set_char_range(Some(egui::text::CCursorRange::two(start, end)));
        output.state.store(ui.ctx(), output.response.id);
        output.response.request_focus();
    }
    output.response.changed()
}

fn genes_form(
    ui: &mut Ui,
    text: &mut String,
    length: usize,
    is_new: bool,
    send: &mut dyn FnMut(BreedCommand),
) -> Choices {
    ui.label(RichText::new("Type the genes, or drag one").color(DIM));
    let mut has_changed = line(ui, text, 640.0, is_new, false);
    let mut genes =
        text.parse::<Genome>().map_err(|fault| fault.message().to_owned())?.genes().to_vec();
    if genes.len() != length {
        return Err(format!("this monster needs {length} genes, not {}", genes.len()));
    }
    let mut is_dragged = false;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for gene in &mut genes {
            is_dragged |=
                ui.add(DragValue::new(&mut gene.angle).speed(0.25).max_decimals(0)).changed();
            if let Some(twist) = &mut gene.twist {
                is_dragged |= ui.add(DragValue::new(twist).max_decimals(0).prefix("/")).changed();
            }
        }
    });
    let genome = Genome::from_genes(genes).map_err(|fault| fault.message().to_owned())?;
    if is_dragged {
        *text = genome.exactly();
        has_changed = true;
    }
    if has_changed {
        send(BreedCommand::Preview(Some(genome.clone())));
    }
    Ok(vec![("Change", BreedCommand::Edit(genome))])
}

fn settings_form(ui: &mut Ui, rules: &mut Rules) -> Choices {
    egui::Grid::new("settings").spacing([18.0, 7.0]).show(ui, |ui| {
        let mut row = |name: &str, fill: &mut dyn FnMut(&mut Ui)| {
            ui.label(RichText::new(name).color(DIM));
            ui.horizontal(fill);
            ui.end_row();
        };
        let evolution = &mut rules.evolution;
        row("Genome lengths", &mut |ui| {
            for length in &mut evolution.lengths {
                ui.add(DragValue::new(length).range(1..=MAX_LENGTH));
            }
        });
        row("Monsters of each", &mut |ui| {
            drop(ui.add(DragValue::new(&mut evolution.population).range(4..=MAX_HERD)))
        });
        row("Mutation", &mut |ui| {
            drop(ui.add(egui::Slider::new(&mut evolution.mutation, 0.0..=1.0)))
        });
        row("Migration", &mut |ui| drop(ui.checkbox(&mut evolution.migration, "")));
        row("New angles", &mut |ui| angle_set(ui, &mut evolution.new_angles));
        row("Mutation angles", &mut |ui| angle_set(ui, &mut evolution.mutation_angles));
        row("Judge", &mut |ui| {
            for name in judge::NAMES {
                ui.selectable_value(&mut evolution.judge, name.to_owned(), name);
            }
        });
        row("Shape", &mut |ui| {
            for (name, shape) in Shape::WORDS.iter() {
                ui.selectable_value(&mut rules.shape, *shape, *name);
            }
            ui.add(
                DragValue::new(&mut rules.mode).range(0..=rules.shape.modes() - 1).prefix("mode "),
            );
        });
        row("Seed", &mut |ui| {
            drop(ui.add(DragValue::new(&mut rules.seed).range(0..=1_000_000_000_000_000_u64)))
        });
    });
    rules.evolution.check().map_err(|(_, fault)| fault.message().to_owned())?;
    Ok(vec![
        ("Start again", BreedCommand::Restart(rules.clone())),
        ("Keep the herd", BreedCommand::Retune(rules.clone())),
    ])
}

fn angle_set(ui: &mut Ui, set: &mut AngleSet) {
    for (name, value) in [("from ", &mut set.min), ("to ", &mut set.max), ("by ", &mut set.step)] {
        ui.add(DragValue::new(value).range(-360.0..=360.0).prefix(name).suffix("°"));
    }
}
