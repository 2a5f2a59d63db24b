//! A shader on a device, and drawing one pass of it.

use std::borrow::Cow;

use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BindGroupEntry, BindGroupLayoutEntry, BindingResource, BindingType};

use super::device::Device;
use super::failure::Failure;
use super::glsl::{FIRST_TEXTURE_BINDING, compile};
use super::textures::Texture;
use crate::fault::Result;
use crate::isf::Shader;

/// A compiled shader.
pub struct Program {
    stages: [wgpu::ShaderModule; 2],
    layout: wgpu::BindGroupLayout,
    /// One for each format that it has drawn into.
    pipelines: Vec<(wgpu::TextureFormat, wgpu::RenderPipeline)>,
}

impl Program {
    /// Compiles `shader`.
    pub fn new(device: &Device, shader: &Shader) -> Result<Self> {
        let stages = compile(shader)?.map(|module| {
            let source = wgpu::ShaderSource::Naga(Cow::Owned(module));
            device.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source })
        });
        let mut kinds = vec![
            BindingType::Buffer {
                ty: wgpu::BufferBindingType::Uniform,
                has_dynamic_offset: false,
                min_binding_size: None,
            },
            BindingType::Sampler(wgpu::SamplerBindingType::Filtering),
        ];
        kinds.extend(shader.header.textures().map(|_| BindingType::Texture {
            sample_type: wgpu::TextureSampleType::Float { filterable: true },
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        }));
        let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
        let entry = |(ty, binding)| BindGroupLayoutEntry { binding, visibility, ty, count: None };
        let entries: Vec<_> = kinds.into_iter().zip(0..).map(entry).collect();
        let descriptor = wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries };
        let layout = device.device.create_bind_group_layout(&descriptor);
        Ok(Self { stages, layout, pipelines: Vec::new() })
    }

    /// Draws over all of `target`, with the prelude's `values` and the header's `textures`.
    pub fn draw(
        &mut self,
        device: &Device,
        values: &[[f32; 4]],
        textures: &[Texture],
        target: &Texture,
    ) -> Result<(), Failure> {
        let values = device.device.create_buffer_init(&BufferInitDescriptor {
            label: None,
            contents: bytemuck::cast_slice(values),
            usage: wgpu::BufferUsages::UNIFORM,
        });
        let mut entries = vec![
            BindGroupEntry { binding: 0, resource: values.as_entire_binding() },
            BindGroupEntry { binding: 1, resource: BindingResource::Sampler(&device.sampler) },
        ];
        for (texture, binding) in textures.iter().zip(FIRST_TEXTURE_BINDING..) {
            entries
                .push(BindGroupEntry { binding, resource: BindingResource::TextureView(texture) });
        }
        let group = device.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.layout,
            entries: &entries,
        });
        let attachment = wgpu::RenderPassColorAttachment {
            view: target,
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations {
                load: wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT),
                store: wgpu::StoreOp::Store,
            },
        };
        let mut encoder = device.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(attachment)],
            ..Default::default()
        });
        pass.set_pipeline(self.pipeline(device, target.texture().format()));
        pass.set_bind_group(0, &group, &[]);
        pass.draw(0..4, 0..1);
        drop(pass);
        // At once, so that a texture can go back to the pool as soon as it is dropped.
        device.submit(encoder)
    }

    fn pipeline(&mut self, device: &Device, format: wgpu::TextureFormat) -> &wgpu::RenderPipeline {
        if let Some(index) = self.pipelines.iter().position(|(known, _)| *known == format) {
            return &self.pipelines[index].1;
        }
        let layout = device.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&self.layout)],
            ..Default::default()
        });
        let pipeline = device.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &self.stages[0],
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module: &self.stages[1],
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(format.into())],
            }),
            primitive: wgpu::PrimitiveState {
                topology: wgpu::PrimitiveTopology::TriangleStrip,
                ..Default::default()
            },
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        &self.pipelines.push_mut((format, pipeline)).1
    }
}
