//! What is drawn around the monsters of a page, and what a click on one does.

use bevy_egui::egui::{
    self, Align2, Color32, Context, FontId, Pos2, Rect, RichText, Sense, Stroke, StrokeKind, Ui,
    Vec2,
};

use super::command::ScreenCommand;
use crate::breed::Mark;
use crate::live::breeding::{BreedCommand, Cell, PageKind, PageState, Viewport};
use crate::monster::Point;
use crate::window::theme::{ACCENT, DIM, PANEL, TEXT};

fn color_of(mark: Mark) -> Color32 {
    let [_, red, green, blue] = mark.color().to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

/// Lays out the page; `scale` is pixels to a point.
pub fn show(
    context: &Context,
    page_state: &PageState,
    scale: f32,
    commands: &mut Vec<ScreenCommand>,
) {
    let position = |point: Point| Pos2::new(point.re as f32, point.im as f32) / scale;
    let rect_of =
        |cell: &Cell| Rect::from_min_max(position(cell.bounds.min), position(cell.bounds.max));
    let area = egui::Area::new("cells".into()).fixed_pos(Pos2::ZERO).order(egui::Order::Background);
    area.show(context, |ui| {
        ui.set_min_size(context.content_rect().size());
        for (index, cell) in page_state.cells.iter().enumerate() {
            let rect = rect_of(cell);
            let is_selected = cell.id == page_state.selected;
            let response = ui.interact(rect, ui.id().with(index), Sense::CLICK);
            if response.clicked() {
                commands.push(ScreenCommand::Session(BreedCommand::Select(cell.id)));
                if is_selected || page_state.page == PageKind::Duel {
                    commands.push(ScreenCommand::Session(BreedCommand::Pick));
                }
            }
            let is_framed = is_selected && !cell.is_large;
            if is_framed || response.hovered() {
                let stroke = Stroke::new(1.5, if is_framed { ACCENT } else { DIM });
                ui.painter().rect_stroke(
                    rect.shrink(if cell.is_large { 8.0 } else { 0.0 }),
                    8,
                    stroke,
                    StrokeKind::Inside,
                );
            }
            if cell.is_large {
                caption(ui, page_state, cell, rect, commands);
            } else if page_state.page == PageKind::Family {
                let parents: Vec<Rect> =
                    cell.parents.iter().map(|&at| rect_of(&page_state.cells[at])).collect();
                branch(ui, cell, rect, &parents);
            } else if let Some(points @ 1..) = cell.points {
                let centre = rect.right_top() + Vec2::new(-12.0, 12.0);
                ui.painter().circle_filled(centre, 10.0, ACCENT);
                ui.painter().text(
                    centre,
                    Align2::CENTER_CENTER,
                    points,
                    FontId::proportional(12.0),
                    PANEL,
                );
            }
        }
        if page_state.page == PageKind::Family {
            legend(ui, context.content_rect().left_bottom() + Vec2::new(16.0, -90.0));
        }
    });
}

/// A large monster's number, genes and buttons.
fn caption(
    ui: &mut Ui,
    page_state: &PageState,
    cell: &Cell,
    picture: Rect,
    commands: &mut Vec<ScreenCommand>,
) {
    let rect = Rect::from_min_size(
        picture.left_bottom(),
        Vec2::new(picture.width(), Viewport::CAPTION as f32),
    );
    ui.painter().rect_filled(rect, 0, PANEL);
    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect.shrink2(Vec2::new(14.0, 8.0))));
    ui.spacing_mut().item_spacing = Vec2::new(6.0, 4.0);
    ui.horizontal(|ui| {
        let color = if cell.id == page_state.selected { ACCENT } else { TEXT };
        ui.label(RichText::new(format!("No. {}", cell.id)).color(color));
        ui.add(egui::Label::new(RichText::new(&cell.summary).color(DIM)).truncate());
    });
    ui.add(egui::Label::new(RichText::new(cell.monster.genome.to_string()).size(11.5)).truncate());
    ui.horizontal(|ui| {
        let is_alive = cell.points.is_some();
        let (pick, other_page, go_there) = match page_state.page {
            PageKind::Family => ("Ancestors", "Return", BreedCommand::Return),
            PageKind::Duel | PageKind::Herd => {
                ("Vote", "Family", BreedCommand::Show(PageKind::Family))
            }
        };
        ui.spacing_mut().button_padding.x = 6.0;
        for (name, is_possible, command) in [
            (pick, true, ScreenCommand::Session(BreedCommand::Pick)),
            (other_page, true, ScreenCommand::Session(go_there)),
            ("Genes", is_alive, ScreenCommand::EditGenes),
            ("Flood", true, ScreenCommand::Session(BreedCommand::Flood)),
            ("Keep", true, ScreenCommand::Keep),
            ("Stage", true, ScreenCommand::Stage),
        ] {
            if ui.add_enabled(is_possible, egui::Button::new(name)).clicked() {
                commands.extend([ScreenCommand::Session(BreedCommand::Select(cell.id)), command]);
            }
        }
    });
}

/// An ancestor's genes by where they came from, its summary, and the lines up to its parents.
fn branch(ui: &Ui, cell: &Cell, rect: Rect, parents: &[Rect]) {
    let painter = ui.painter();
    let step = ((rect.width() - 8.0) / cell.marks.len() as f32).min(9.0);
    let left = rect.center().x - step * cell.marks.len() as f32 / 2.0;
    for (at, mark) in cell.marks.iter().enumerate() {
        let corner = Pos2::new(left + at as f32 * step, rect.bottom() + 3.0);
        painter.rect_filled(
            Rect::from_min_size(corner, Vec2::new(step * 0.82, 8.0)),
            1,
            color_of(*mark),
        );
    }
    let summary = painter.layout(
        cell.summary.clone(),
        FontId::proportional(10.5),
        DIM,
        rect.width().max(110.0),
    );
    painter.galley(rect.center_bottom() + Vec2::new(-summary.size().x / 2.0, 13.0), summary, DIM);
    for (parent, mark) in parents.iter().zip(Mark::of_parents(&cell.marks)) {
        let top = parent.center_bottom() + Vec2::new(0.0, 40.0);
        let bend = rect.top() - 7.0;
        let path =
            vec![top, Pos2::new(top.x, bend), Pos2::new(rect.center().x, bend), rect.center_top()];
        painter.line(path, Stroke::new(1.5, color_of(mark)));
    }
    if cell.goes_further {
        painter.text(
            rect.center_top(),
            Align2::CENTER_CENTER,
            "···",
            FontId::proportional(16.0),
            DIM,
        );
    }
}

fn legend(ui: &Ui, corner: Pos2) {
    for (row, mark) in Mark::LEGEND.into_iter().enumerate() {
        let at = corner + Vec2::new(0.0, 20.0 * row as f32);
        ui.painter().rect_filled(Rect::from_center_size(at, Vec2::splat(9.0)), 1, color_of(mark));
        ui.painter().text(
            at + Vec2::new(12.0, 0.0),
            Align2::LEFT_CENTER,
            mark.meaning(),
            FontId::proportional(12.0),
            DIM,
        );
    }
}
